/*
 * Guesses which settings are secrets. When in doubt it marks a setting as sensitive, because a
 * wrong mark takes only one edit to remove.
 */
import { holds, isBlank, isList, isMapping, textOf, unwrap, type Mapping } from '../../data/value';
import { wordsOf } from '../../structure/paths';
import type { Column } from './column';
import { Expanded, Unknown } from './placeholders';

const SECRET_WORD =
  /PASS(W(OR?)?D|PHRASE|CODE)|SECRET|TOKEN(?!I[SZ])|CREDENTIAL|(API|ACCESS|PRIV(ATE)?|AUTH|LICEN[CS]E)_?KEY|ERLANG_COOKIE|MNEMONIC|OTP_?SEED|(SEED|RECOVERY)_?PHRASE|RECOVERY_?CODE|CONN(ECT(ION)?)?_?STR(ING)?S?(_|$)|(^|_)((DB|SMTP|REQUIRE|BIND|ROOT|ADMIN|KEY|STORE)?(PASS|PWD?)|MASTERAUTH|PSK|PIN|PAT|DSN|SALT|PEPPER|CREDS|AUTHORIZATION|SECURE)\d*(_|$)/;
/** A name that ends in `key`, also without a break, as `signingkey` does. */
const KEY_WORD =
  /(?<!(^|_)(PUB(LIC)?|PRIMARY|FOREIGN|SORT|PARTITION|ROUTING|CACHE|HOT|SHORTCUT)_?|(^|_)(VAL|MON|DON|TUR|TURN|HOC|JOC|WHIS))KEYS?(_\d+)?$/;

/** The last word of a name says what the value is: `token_ttl` is a time, and not a token. */
const PROPERTIES = [
  'FILE|PATH|DIR|HOST|PORT',
  'TTL|TIMEOUT|LIFETIME|LIFESPAN|VALIDITY|DURATION|INTERVAL|PERIOD|WINDOW|LEEWAY|AGE',
  'EXPIRY|EXPIRATION|EXPIRES?|EXPIRES?_(IN|AT|AFTER|TIME)|(EXPIRY|EXPIRATION|LIFE)_TIME',
  'MS|MILLIS|(MILLI)?SECONDS|SECS?|MINUTES|MINS|HOURS|DAYS',
  'LENGTH|LEN|SIZE|BITS|BYTES|COUNT|LIMIT|BUDGET|THRESHOLD|ROUNDS|ITERATIONS|COST|ATTEMPTS|RETRIES',
  'TYPE|METHOD|ALGORITHM|ALGO?|SCHEME|FORMAT|ENCODING|MODE|POLICY|STRATEGY|PROVIDER|BACKEND|DRIVER',
  'NAME|FIELD|COLUMN|TABLE|PREFIX|ISSUER|AUDIENCE|SCOPES?|REGION|VERSION|SERVICE|SERVER',
  'ENABLED|DISABLED|REQUIRED',
];
/** The first word can make a name a count or a switch. Redis's `requirepass` is a password. */
const COUNT_OR_SWITCH =
  /(^|_)(MAX|MIN|NUM)_|_PER_|(^|_)(REQUIRES?(?!_PASS$)|USE|ALLOW|SKIP|DISABLE|SHOW|HIDE|IS|HAS|WITH)_/;
const PROPERTY = new RegExp(`(^|_)(${PROPERTIES.join('|')})$`);
/** Where a token or a new password is asked for, as in `token_url`. */
const ENDPOINT = /(TOKEN|AUTHORIZATION|RESET)_(UR[LI]|ENDPOINT)$/;

/** The address of one of these usually has a password in it, at least in production. */
const SERVICES =
  'DATABASE|DB|DATA_?SOURCE|JDBC|PG|POSTGRES(QL)?|(MY|MS)?SQL|MARIADB|MONGO(DB|LAB)?|REDIS|VALKEY|CLICKHOUSE|ELASTIC(SEARCH)?|(CLOUD)?AMQP|RABBIT(MQ)?|BROKER|NATS|SMTP|CONN(ECTION)?|(WEB_?)?HOOKS?';
const CONNECTION_NAME = new RegExp(
  `(^|_)(${SERVICES})(_\\w+)?_?UR[LI]S?(_|$)|(^|_)WEB_?HOOKS?$|^DIRECT_URL$`,
);
const DIGEST_NAME = /(^|_)(DIGEST|CHECKSUM|SHA\d*|COMMIT|REVISION|FINGERPRINT|INTEGRITY)$/;
const DIGEST = /\bsha(1|256|384|512)[:-][A-Za-z\d+/]+/g;
const CONNECTION_URL =
  /^(jdbc:)?(postgres(ql)?|mysql|mariadb|mssql|mongodb|rediss?|amqps?)[\w+]*:\/\//;

const SECRET_TEXT = [
  // A URL with a password, or a Go data source name such as `user:password@tcp(host)`.
  /:\/\/[^\s/:]{0,200}:[^\s@]{1,500}@|^[\w.-]+:[^\s@]+@(tcp|unix)\(/,
  // A URL with a key as its user name, as Sentry uses, or a Slack or Discord webhook.
  /:\/\/[\da-f]{16,}@|\/\/(hooks\.slack\.com\/services|discord\.com\/api\/webhooks)\//,
  // A signed URL.
  /[?&](sig|[\w-]*signature)=/i,
  // A private key in PEM or PGP form, or the value of an `Authorization` header.
  /PRIVATE KEY( BLOCK)?-----|\b(Bearer|Basic) [\w+/.=-]{8}/,
  // A token with a well-known prefix.
  /\b(gh[opsu]_|github_pat_|glpat-|xox[abp]-|[rs]k_(live|test)_|sk-|whsec_|hvs\.|AKIA|eyJ|base64:)[\w+/-]{6}/,
  // A password hash.
  /^\$(2[aby]|argon2\w*|apr1|[156])\$/,
];
/** A name that is assigned or referred to inside a string: `A=…`, `"a": …`, `--a` or `${A}`. */
const NAME_IN_TEXT = /(?<![\w.-])([\w.-]+)(?==|"?: |":)|(?:(?<!\S)--|\$\{?(?:env:)?)([\w./-]+)/g;

export function isSecretName(name: string): boolean {
  const words = wordsOf(name);
  const hasSecretWord = SECRET_WORD.test(words) || KEY_WORD.test(words);
  return hasSecretWord && !isAboutASecret(words) && !ENDPOINT.test(words);
}

/** Whether the name is that of a connection string or a webhook, such as `DATABASE_URL`. */
export function isConnectionName(name: string): boolean {
  const words = wordsOf(name);
  return CONNECTION_NAME.test(words) && !isAboutASecret(words);
}

function isAboutASecret(words: string): boolean {
  return PROPERTY.test(words) || COUNT_OR_SWITCH.test(words);
}

/** Whether a key is itself a secret, as in a table of tokens and their owners. */
export function isSecretKey(key: string): boolean {
  return SECRET_TEXT.some((pattern) => pattern.test(key)) || hasRandomRun(key);
}

/** Whether this key is the `value` of a pair such as `{ name: 'DB_PASSWORD', value: … }`. */
export function isSecretPairValue(mapping: Mapping, key: string): boolean {
  if (!/^value$/i.test(key)) return false;
  return ['name', 'Name', 'key', 'Key'].some((label) => namesSecret(textOf(mapping[label]) ?? ''));
}

/** Whether a leaf with this name and these values should be marked as sensitive. */
export function isSensitive(column: Column): boolean {
  const { name, parent = '' } = column;
  const values = column.samples.map(({ value }) => value);
  // `db.url` may be the address of a file, so a value that is given takes precedence over its path.
  const isBlankConnection = values.every(isUnset) && isConnectionName(`${parent}_${name}`);
  return (
    holdsSecret(column) ||
    isBlankConnection ||
    (isConnectionName(name) && values.some((value) => isUnset(value) || mayBeUrl(value))) ||
    holds(values, (value) => CONNECTION_URL.test(textOf(value) ?? ''))
  );
}

/** Whether the values themselves seem to be secret, and not only those that may replace them. */
export function holdsSecret({ name, samples, inSecretContext }: Column): boolean {
  const words = wordsOf(name);
  const values = samples.map(({ value }) => value);
  const nameSuggestsSecret =
    isSecretName(name) ||
    /(^|_)(AUTH|JWT|BEARER|HMAC|COOKIE)$/.test(words) ||
    (inSecretContext && !isAboutASecret(words));
  if (nameSuggestsSecret && !values.every((value) => isHarmless(name, value))) return true;
  const mayBeRandom = DIGEST_NAME.test(words);
  return holds(values, (value) => containsSecret(value) || (!mayBeRandom && hasRandomRun(value)));
}

/** Whether a value cannot be a secret in spite of its name: a switch, or a number of tokens. */
export function isHarmless(name: string, value: unknown): boolean {
  const text = textOf(value) ?? '';
  if (typeof unwrap(value) === 'boolean' || /^(true|false|yes|no|on|off)$/i.test(text)) return true;
  return /tokens$/i.test(name) && /^\d{1,7}$/.test(text);
}

function isUnset(value: unknown): boolean {
  return value === null || value instanceof Unknown || isBlank(value);
}

function mayBeUrl(value: unknown): boolean {
  return holds(value, (part) => /[:$]/.test(textOf(part) ?? ''));
}

function namesSecret(name: string): boolean {
  return isSecretName(name) || isConnectionName(name);
}

export function containsSecret(value: unknown): boolean {
  if (isMapping(value)) {
    return Object.keys(value).some(
      (key) =>
        isSecretKey(key) ||
        (namesSecret(key) && !isHarmless(key, value[key])) ||
        isSecretPairValue(value, key),
    );
  }
  // The arguments of Perl's `DBI->connect` are a data source, a user and a password.
  if (isList(value)) return value.length > 2 && /^dbi:/i.test(textOf(value[0]) ?? '');
  if (value instanceof Expanded && value.isFromSecret) return true;
  const text = textOf(value) ?? '';
  return (
    SECRET_TEXT.some((pattern) => pattern.test(text)) ||
    [...text.matchAll(NAME_IN_TEXT)].some(([, assigned, referenced]) =>
      namesSecret(assigned ?? referenced!),
    )
  );
}

function hasRandomRun(value: unknown): boolean {
  const text = (textOf(value) ?? '').replace(DIGEST, '');
  return (text.match(/[A-Za-z\d+]{20,}/g) ?? []).some(looksRandom);
}

/** A random key alternates often between digits and letters, while a word rarely does. */
function looksRandom(run: string): boolean {
  return (run.match(/\d[A-Za-z]/g)?.length ?? 0) > 2;
}

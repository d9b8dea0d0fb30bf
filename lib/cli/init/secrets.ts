/*
 * Guesses which settings are secrets. When in doubt it marks a setting as sensitive, because a
 * wrong mark takes only one edit to remove.
 */
import { holds, isList, isMapping, textOf, unwrap, type Mapping } from '../../data/value';
import { wordsOf } from '../../structure/paths';

const SECRET_WORD =
  /PASS(W(OR?)?D|PHRASE|CODE)|SECRET|TOKEN(?!I[SZ])|CREDENTIAL|(API|ACCESS|PRIV(ATE)?|AUTH|LICEN[CS]E)_?KEY|ERLANG_COOKIE|(^|_)((DB|SMTP|REQUIRE|BIND|ROOT|ADMIN|KEY|STORE)?(PASS|PWD?)|MASTERAUTH|PSK|PIN|SALT|PEPPER|CREDS|AUTHORIZATION|SECURE)\d*(_|$)/;
const KEY_WORD =
  /(?<!(^|_)(PUBLIC|PRIMARY|FOREIGN|SORT|PARTITION|ROUTING|CACHE))(^|_)KEYS?(_\d+)?$/;
/** Names such as `password_file` and `token_ttl`, which describe a secret but do not hold one. */
const ABOUT_A_SECRET =
  /(^|_)(FILE|PATH|DIR|TTL|TIMEOUT|LIFETIME|EXPIRY|LENGTH|SIZE|TYPE|METHOD|ALGORITHM|HOST|PORT)$|(^|_)(MAX|MIN)_/;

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
const NAME_IN_TEXT = /(?<![\w.-])([\w.-]+)(?==|"?: |":)|(?:(?<!\S)--|\$\{(?:env:)?)([\w./-]+)/g;

export function isSecretName(name: string): boolean {
  const words = wordsOf(name);
  return (SECRET_WORD.test(words) || KEY_WORD.test(words)) && !ABOUT_A_SECRET.test(words);
}

/** Whether this key is the `value` of a pair such as `{ name: 'DB_PASSWORD', value: … }`. */
export function isSecretPairValue(mapping: Mapping, key: string): boolean {
  if (!/^value$/i.test(key)) return false;
  return ['name', 'Name', 'key', 'Key'].some((label) => isSecretName(textOf(mapping[label]) ?? ''));
}

/** Whether a leaf with this name and these values should be marked as sensitive. */
export function isSensitive(name: string, values: unknown[], inSecretContext = false): boolean {
  const words = wordsOf(name);
  const nameSuggestsSecret =
    isSecretName(name) ||
    /(^|_)(AUTH|JWT)$/.test(words) ||
    (inSecretContext && !ABOUT_A_SECRET.test(words));
  return (nameSuggestsSecret && !values.every(isBoolean)) || holds(values, containsSecret);
}

function isBoolean(value: unknown): boolean {
  return typeof unwrap(value) === 'boolean' || /^(true|false)$/i.test(textOf(value) ?? '');
}

function containsSecret(value: unknown): boolean {
  if (isMapping(value)) {
    return Object.keys(value).some(
      (key) => (isSecretName(key) && !isBoolean(value[key])) || isSecretPairValue(value, key),
    );
  }
  // The arguments of Perl's `DBI->connect` are a data source, a user and a password.
  if (isList(value)) return value.length > 2 && /^dbi:/i.test(textOf(value[0]) ?? '');
  const text = textOf(value) ?? '';
  return (
    SECRET_TEXT.some((pattern) => pattern.test(text)) ||
    [...text.matchAll(NAME_IN_TEXT)].some(([, assigned, referenced]) =>
      isSecretName(assigned ?? referenced!),
    ) ||
    (text.match(/[A-Za-z\d+]{20,}/g) ?? []).some(looksRandom)
  );
}

/** A random key alternates often between digits and letters, while a word rarely does. */
function looksRandom(run: string): boolean {
  return (run.match(/\d[A-Za-z]/g)?.length ?? 0) > 2;
}

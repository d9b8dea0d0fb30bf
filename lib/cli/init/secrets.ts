/* What looks like a secret. A needless mask costs one edit, so doubt counts for it. */
import { holds, isList, isMapping, textOf, unwrap, type Mapping } from '../../data/value';
import { wordsOf } from '../../structure/paths';

const SECRET_WORD =
  /PASS(W(OR?)?D|PHRASE|CODE)|SECRET|TOKEN(?!I[SZ])|CREDENTIAL|(API|ACCESS|PRIV(ATE)?|AUTH|LICEN[CS]E)_?KEY|ERLANG_COOKIE|(^|_)((DB|SMTP|REQUIRE|BIND|ROOT|ADMIN|KEY|STORE)?(PASS|PWD?)|MASTERAUTH|PSK|PIN|SALT|PEPPER|CREDS|AUTHORIZATION|SECURE)\d*(_|$)/;
const KEY_WORD =
  /(?<!(^|_)(PUBLIC|PRIMARY|FOREIGN|SORT|PARTITION|ROUTING|CACHE))(^|_)KEYS?(_\d+)?$/;
/** As in `password_file` and `token_ttl`, which tell of a secret and are none. */
const ABOUT_A_SECRET =
  /(^|_)(FILE|PATH|DIR|TTL|TIMEOUT|LIFETIME|EXPIRY|LENGTH|SIZE|TYPE|METHOD|ALGORITHM|HOST|PORT)$|(^|_)(MAX|MIN)_/;

const SECRET_TEXT = [
  // A URL with a password, and a data source of Go's.
  /:\/\/[^\s/:]{0,200}:[^\s@]{1,500}@|^[\w.-]+:[^\s@]+@(tcp|unix)\(/,
  // A key in the place of a URL's user, as Sentry has it, and a chat's webhook.
  /:\/\/[\da-f]{16,}@|\/\/(hooks\.slack\.com\/services|discord\.com\/api\/webhooks)\//,
  // A URL that is signed.
  /[?&](sig|[\w-]*signature)=/i,
  /PRIVATE KEY( BLOCK)?-----|\b(Bearer|Basic) [\w+/.=-]{8}/,
  /\b(gh[opsu]_|github_pat_|glpat-|xox[abp]-|[rs]k_(live|test)_|sk-|whsec_|hvs\.|AKIA|eyJ|base64:)[\w+/-]{6}/,
  /^\$(2[aby]|argon2\w*|apr1|[156])\$/,
];
/** A name that text gives a value or asks for one: `A=…`, `"a": …`, `--a` and `${A}`. */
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

/** Whether a leaf of this name, with these values, is to be sensitive. */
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
  // Perl's DBI connects with a data source, a user and a password.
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

/** Words have a digit here and there. A key goes back and forth between digits and letters. */
function looksRandom(run: string): boolean {
  return (run.match(/\d[A-Za-z]/g)?.length ?? 0) > 2;
}

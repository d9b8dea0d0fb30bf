import { isList, isMapping, type Mapping } from '../data/value';
import { throwIfAny, wrongCall, type Rule } from '../inputs/options';
import { plainError } from '../references/source';
import { unexpectedReply, type Reply } from './http';
import { Lease } from './lease';
import type { Store, VaultOptions } from './options';
import { HEADER_VALUE } from './settings';
import { createStore, parseExactJson, Missing, type Connect } from './store';
import { hasOnlyNames, OUTAGES, readConnection, send } from './vault-connection';
import { LOGIN, TOKEN, tokenAccess } from './vault-token';

const RULES: Record<string, Rule> = {
  token: TOKEN,
  login: LOGIN,
  namespace: [(value) => value === '' || HEADER_VALUE[0](value), HEADER_VALUE[1]],
};

/** Vault's own client waits at least this long before it tries again. */
const SHORTEST_PAUSE_MS = 1000;
const WRONG_MOUNT = 'no KV engine is mounted there; check the mount and the namespace';
const NOT_VERSION_2 =
  'the reply is not what this service sends for KV version 2; check the endpoint';
const DENIED_WITHOUT_TOKEN =
  'permission denied; no token was sent, so the agent or proxy must add one whose policy has "read" on the secret';

/** Requests a path of Vault's API. The path must already be percent-encoded. */
type Get = (path: string) => Promise<Reply>;

interface Mount {
  /** It ends in `/`. */
  path: string;
  version: 1 | 2;
}

/** A refusal that another mount or another token might mend. */
class Failure {
  constructor(
    readonly status: number,
    readonly cause: string,
  ) {}
}

type Outcome = Mapping | Missing | Failure;

/**
 * HashiCorp Vault's KV engine. A `ref` is `mount/path`, optionally followed by `?version=3`. Add
 * `#key` to read one key of the secret, as in `secret/db#password`.
 */
export function vault(options: VaultOptions = {}): Store {
  const mounts = new Map<string, Mount>();
  const lease = new Lease<string>();
  const connect: Connect = async (session) => {
    const connection = readConnection(options);
    const access = await tokenAccess(options, connection, lease, session);
    return async (name) => {
      const outcome = await access(async (token) => {
        const get: Get = (path) => send(connection, { path, token }, session);
        const result = await readSecret(get, name, mounts);
        return !token && isDenied(result) ? new Failure(403, DENIED_WITHOUT_TOKEN) : result;
      }, isDenied);
      if (outcome instanceof Failure) throw errorOf(outcome);
      return outcome;
    };
  };
  const store = createStore(options, RULES, connect, SHORTEST_PAUSE_MS);
  if (options.login && options.token !== undefined)
    throwIfAny([wrongCall("the options 'token' and 'login' exclude each other")]);
  return store;
}

/**
 * A ref shows neither where its mount ends nor the mount's version: `a/b/c` may be in the mount `a/`
 * or `a/b/`. The first guess is a matching mount from `mounts`, which holds those found earlier, or
 * else version 2 at the first step of the path. Vault is asked for the real mount only if that
 * guess gives no secret.
 */
async function readSecret(get: Get, name: string, mounts: Map<string, Mount>): Promise<Outcome> {
  const { steps, query } = parseName(name);
  const path = steps.join('/');
  const readAt = async (mount: Mount): Promise<Outcome> => {
    if (mount.version === 2)
      return secretIn(await get(`${mount.path}data/${path.slice(mount.path.length)}${query}`), 2);
    if (!query) return secretIn(await get(path), 1);
    throw plainError("a KV version 1 engine keeps no versions; leave out '?version'");
  };

  const known = [...mounts.values()].findLast(
    (mount) => path.startsWith(mount.path) && (mount.version === 2 || !query),
  );
  const guess = known ?? { path: `${steps[0]}/`, version: 2 };
  const outcome = await readAt(guess);
  const mount = isMapping(outcome) ? undefined : await mountOf(get, path);
  if (!mount) return outcome;
  mounts.set(mount.path, mount);
  return mount.path === guess.path && mount.version === guess.version ? outcome : readAt(mount);
}

function parseName(name: string): { steps: string[]; query: string } {
  const [, path = '', query = ''] = /^([^?\p{Cc}\p{Cs}]*)(\?version=\d+)?$/u.exec(name) ?? [];
  const steps = path.split('/');
  if (steps.length < 2 || !hasOnlyNames(steps))
    throw plainError(
      "expected mount/path or mount/path?version=3, with no empty, '.' or '..' step",
    );
  return { steps: steps.map(encodeURIComponent), query };
}

/**
 * Asks Vault for the mount of a path, through the endpoint that Vault's own command line uses and
 * that needs no extra policy. Returns `undefined` if Vault does not tell.
 */
async function mountOf(get: Get, path: string): Promise<Mount | undefined> {
  const { status, text } = await get(`sys/internal/ui/mounts/${path}`);
  // A KV version 1 engine also answers "not found" below `data/`, so that answer alone proves nothing.
  if (status >= 500 || OUTAGES[status]) throw requestFailed(status);
  if (status !== 200) return undefined;
  const { path: reported, type, options } = fieldsOf(fieldsOf(parseExactJson(text)).data);
  if (typeof reported !== 'string') return undefined;
  // `generic` is the former name of the KV engine.
  if (type !== 'kv' && type !== 'generic') throw plainError(WRONG_MOUNT);
  const steps = path.split('/').slice(0, reported.split('/').length - 1);
  const mountPath = `${steps.join('/')}/`;
  if (decodeURIComponent(mountPath) !== reported || !path.startsWith(mountPath)) return undefined;
  return { path: mountPath, version: fieldsOf(options).version === '2' ? 2 : 1 };
}

/** Extracts the secret from a reply. Throws if neither another mount nor another token could help. */
function secretIn({ status, text }: Reply, version: Mount['version']): Outcome {
  if (status === 403) {
    const path = version === 2 ? 'MOUNT/data/PATH' : 'MOUNT/PATH';
    const fix = `the token must be valid, and its policy needs "read" on ${path}`;
    return new Failure(status, `permission denied; ${fix}`);
  }
  if (status !== 200 && status !== 404) throw requestFailed(status);
  const { data, errors, warnings } = fieldsOf(parseExactJson(text));
  const secret = version === 2 ? fieldsOf(data).data : data;
  if (status === 200 && isMapping(secret)) return secret;
  // In a version 1 engine, `data/PATH` may be a secret of its own.
  if (status === 200 && isMapping(data)) return new Failure(status, NOT_VERSION_2);
  if (status === 200) throw unexpectedReply(status);
  if (version === 2 && secret === null) return new Missing('that version of the secret is deleted');
  if ([errors, warnings].some((list) => isList(list) && list.length > 0))
    return new Failure(status, WRONG_MOUNT);
  if (!isList(errors)) throw unexpectedReply(status);
  return new Missing(
    "there is no such secret or version; write mount/path with no 'data/' between",
  );
}

function isDenied(outcome: Outcome): boolean {
  return outcome instanceof Failure && outcome.status === 403;
}

function requestFailed(status: number): Error {
  const cause = OUTAGES[status] ?? 'the request failed; check the endpoint, and the log of Vault';
  return errorOf({ status, cause });
}

function errorOf({ status, cause }: Failure): Error {
  return plainError(`HTTP ${status}: ${cause}`);
}

function fieldsOf(value: unknown): Mapping {
  return isMapping(value) ? value : {};
}

import { isList, isMapping, type Mapping } from '../data/value';
import type { Rule } from '../inputs/options';
import { plainError } from '../references/source';
import { unexpectedReply, type Reply } from './http';
import type { Store, VaultOptions } from './options';
import type { Session, RetryReason } from './session';
import {
  urlBelow,
  ENDPOINT,
  orFunction,
  requireVariable,
  readVariable,
  HEADER_VALUE,
} from './settings';
import { createStore, parseExactJson, Missing } from './store';

const RULES: Record<string, Rule> = {
  token: orFunction(HEADER_VALUE),
  namespace: [(value) => value === '' || HEADER_VALUE[0](value), HEADER_VALUE[1]],
};

const MAX_REDIRECTS = 3;
const REDIRECTS = [301, 302, 303, 307, 308];
const WRONG_MOUNT = 'no KV version 2 engine is mounted there; check the mount and the namespace';
const CAUSES: Record<number, string> = {
  403: 'permission denied; the token must be valid, and its policy needs "read" on MOUNT/data/PATH',
  412: 'this node has not caught up with the others',
  429: 'the quota of requests is used up',
  503: 'Vault is sealed or unavailable',
};

/** Requests a path of Vault's API. The path must already be percent-encoded. */
type Get = (path: string) => Promise<Reply>;

/**
 * HashiCorp Vault's KV version 2 engine. A `ref` is `mount/path`, optionally followed by
 * `?version=3`. Add `#key` to read one key of the secret, as in `secret/db#password`.
 */
export function vault(options: VaultOptions = {}): Store {
  const mounts = new Set<string>();
  return createStore(options, RULES, async (session) => {
    const get = await connect(options, session);
    return (name) => readSecret(get, name, mounts, options.optional);
  });
}

async function connect(options: VaultOptions, session: Session): Promise<Get> {
  const endpoint = options.endpoint ?? requireVariable('endpoint', ENDPOINT, 'VAULT_ADDR');
  const namespace = options.namespace?.trim() ?? readVariable(HEADER_VALUE, 'VAULT_NAMESPACE');
  const given = options.token ?? requireVariable('token', HEADER_VALUE, 'VAULT_TOKEN');
  const headers = {
    'x-vault-token': (await session.resolveOption('token', given, HEADER_VALUE)).trim(),
    // A Vault Proxy can be configured to require this header.
    'x-vault-request': 'true',
    ...(namespace && { 'x-vault-namespace': namespace }),
  };
  const retryReasonOf = ({ status }: Reply): RetryReason | undefined =>
    status === 412 ? 'failed' : undefined;

  return async (path) => {
    let url = urlBelow(endpoint, `v1/${path}`);
    for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      const reply = await session.send(() => ({ url, headers }), retryReasonOf);
      if (!REDIRECTS.includes(reply.status)) return reply;
      url = redirectTarget(url, reply);
    }
    throw plainError('its redirects do not end; check the endpoint');
  };
}

function redirectTarget(from: URL, { status, headers: { location } }: Reply): URL {
  if (!location || !URL.canParse(location, from.href)) throw unexpectedReply(status);
  const { origin, pathname, search } = new URL(location, from);
  if (origin === from.origin) return new URL(origin + pathname + search);
  throw plainError(
    `a redirect (HTTP ${status}) to another origin is not followed, as it may get no token; make the endpoint the active node or its load balancer`,
  );
}

/**
 * A ref does not show where its mount ends: `a/b/c` may be in the mount `a/` or `a/b/`. The first
 * guess is a matching mount from `mounts`, which holds those found earlier, or else the first step
 * of the path. Vault is asked for the real mount only if the reply suggests that the guess may be
 * wrong.
 */
async function readSecret(
  get: Get,
  name: string,
  mounts: Set<string>,
  optional = false,
): Promise<unknown> {
  const { steps, query } = parseName(name);
  const path = steps.join('/');
  const readAt = async (mount: string): Promise<Mapping | Missing | Error> =>
    secretIn(await get(`${mount}data/${path.slice(mount.length)}${query}`));

  const guess = [...mounts].findLast((mount) => path.startsWith(mount)) ?? `${steps[0]}/`;
  const secret = await readAt(guess);
  // A KV version 1 engine also answers "not found" below `data/`. With `optional`, that would
  // silently leave the setting unset, so the mount has to be checked.
  const mountIsInDoubt =
    secret instanceof Missing ? optional : !isMapping(secret) && steps.length > 2;
  const mount = mountIsInDoubt ? await mountOf(get, path) : undefined;
  const found = mount && mount !== guess ? await readAt(mount) : secret;
  if (mount) mounts.add(mount);
  if (found instanceof Error) throw found;
  return found;
}

function parseName(name: string): { steps: string[]; query: string } {
  const [, path = '', query = ''] = /^([^?\p{Cc}\p{Cs}]*)(\?version=\d+)?$/u.exec(name) ?? [];
  const steps = path.split('/');
  if (steps.length < 2 || steps.some((step) => /^\.{0,2}$/.test(step)))
    throw plainError(
      "expected mount/path or mount/path?version=3, with no empty, '.' or '..' step",
    );
  return { steps: steps.map(encodeURIComponent), query };
}

/**
 * Asks Vault for the mount of a path, through the endpoint that Vault's own command line uses and
 * that needs no extra policy. Returns `undefined` if Vault does not tell.
 */
async function mountOf(get: Get, path: string): Promise<string | undefined> {
  const reply = await get(`sys/internal/ui/mounts/${path}`);
  if (reply.status !== 200) return undefined;
  const {
    path: reportedMount,
    type,
    options,
  } = fieldsOf(fieldsOf(parseExactJson(reply.text)).data);
  if (typeof reportedMount !== 'string') return undefined;
  if (type !== 'kv' || fieldsOf(options).version !== '2') throw plainError(WRONG_MOUNT);
  const steps = path.split('/').slice(0, reportedMount.split('/').length - 1);
  const mount = `${steps.join('/')}/`;
  return decodeURIComponent(mount) === reportedMount && path.startsWith(mount) ? mount : undefined;
}

/**
 * Extracts the secret from a reply. An error that a different mount might fix is returned, and any
 * other error is thrown.
 */
function secretIn(reply: Reply): Mapping | Missing | Error {
  const { status } = reply;
  const failure = (cause: string): Error => plainError(`HTTP ${status}: ${cause}`);
  if (status === 403) return failure(CAUSES[status]!);
  if (status !== 200 && status !== 404)
    throw failure(CAUSES[status] ?? 'the request failed; check the endpoint, and the log of Vault');
  const { data, errors, warnings } = fieldsOf(parseExactJson(reply.text));
  const secret = fieldsOf(data).data;
  if (status === 200 && isMapping(secret)) return secret;
  if (status === 200) throw unexpectedReply(status);
  if (secret === null) return new Missing('that version of the secret is deleted');
  if ([errors, warnings].some((list) => isList(list) && list.length > 0))
    return failure(WRONG_MOUNT);
  if (!isList(errors)) throw unexpectedReply(status);
  return new Missing(
    "there is no such secret or version; write mount/path with no 'data/' between",
  );
}

function fieldsOf(value: unknown): Mapping {
  return isMapping(value) ? value : {};
}

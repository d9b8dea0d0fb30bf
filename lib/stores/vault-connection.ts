/* Where Vault is, and how a request gets there. */
import { hostVariables } from '../data/host';
import { TEXT } from '../inputs/options';
import { plainError } from '../references/source';
import { unexpectedReply, type Reply, type Request, type Trust } from './http';
import type { VaultOptions } from './options';
import type { RetryReason, Session } from './session';
import { ENDPOINT, HEADER_VALUE, notSet, readFile, readVariable, urlBelow } from './settings';

const MAX_REDIRECTS = 3;
const REDIRECTS = [301, 302, 303, 307, 308];

/** The statuses of a Vault that cannot answer now, whatever the request is. */
export const OUTAGES: Record<number, string> = {
  412: 'this node has not caught up with the others',
  429: 'the quota of requests is used up',
  503: 'Vault is sealed or unavailable',
};

export interface Connection {
  endpoint: string;
  /** Whether the endpoint is that of `VAULT_AGENT_ADDR`. An agent may add its own token. */
  isAgent: boolean;
  namespace: string | undefined;
  trust: Trust;
}

export interface VaultRequest {
  /** The path below `v1/`, already percent-encoded. */
  path: string;
  token?: string | undefined;
  body?: string;
}

export function readConnection(options: VaultOptions): Connection {
  const agent = options.endpoint ? undefined : agentAddress(options);
  const endpoint = options.endpoint ?? agent ?? readVariable(ENDPOINT, 'VAULT_ADDR');
  if (!endpoint) throw notSet('VAULT_ADDR', 'endpoint');
  const namespace = options.namespace?.trim() ?? readVariable(HEADER_VALUE, 'VAULT_NAMESPACE');
  return { endpoint, isAgent: agent !== undefined, namespace, trust: readTrust() };
}

/** Vault's CLI prefers the agent. A program that has `VAULT_ADDR` and its own token needs none. */
function agentAddress({ token, login }: VaultOptions): string | undefined {
  const hasToken = !login && (token ?? hostVariables().VAULT_TOKEN?.trim());
  if (hasToken && readVariable(TEXT, 'VAULT_ADDR')) return undefined;
  return readVariable(ENDPOINT, 'VAULT_AGENT_ADDR');
}

function readTrust(): Trust {
  const file = readVariable(TEXT, 'VAULT_CACERT');
  if (!file) return { fix: 'name its CA in VAULT_CACERT or NODE_EXTRA_CA_CERTS' };
  const ca = readFile(file);
  if (typeof ca === 'string') return { ca, fix: 'the file of VAULT_CACERT does not hold its CA' };
  return { fix: `the file of VAULT_CACERT cannot be read (${ca.code})` };
}

/** Sends a request, and follows redirects within the origin. */
export async function send(
  { endpoint, namespace, trust }: Connection,
  { path, token, body }: VaultRequest,
  session: Session,
): Promise<Reply> {
  const headers: Request['headers'] = {
    // A Vault Proxy can be configured to require this header.
    'x-vault-request': 'true',
    ...(token && { 'x-vault-token': token }),
    ...(namespace && { 'x-vault-namespace': namespace }),
    ...(body && { 'content-type': 'application/json' }),
  };
  let url = urlBelow(endpoint, `v1/${path}`);
  for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
    const reply = await session.send(() => ({ url, headers, body, trust }), retryReasonOf);
    if (!REDIRECTS.includes(reply.status)) return reply;
    url = redirectTarget(url, reply);
  }
  throw plainError('its redirects do not end; check the endpoint');
}

function retryReasonOf({ status }: Reply): RetryReason | undefined {
  return status === 412 ? 'failed' : undefined;
}

function redirectTarget(from: URL, { status, headers: { location } }: Reply): URL {
  if (!location || !URL.canParse(location, from.href)) throw unexpectedReply(status);
  const { origin, pathname, search } = new URL(location, from);
  if (origin === from.origin) return new URL(origin + pathname + search);
  throw plainError(
    `a redirect (HTTP ${status}) to another origin is not followed, as the token must not go there; make the endpoint the active node or its load balancer`,
  );
}

/** Whether each step of a path is a name. A URL would resolve `.` and `..`. */
export function hasOnlyNames(steps: readonly string[]): boolean {
  return steps.every((step) => !/^\.{0,2}$/.test(step));
}

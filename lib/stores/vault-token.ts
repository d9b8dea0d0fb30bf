/* Decides which token a Vault store sends, and logs in to get one. */
import { hostVariables } from '../data/host';
import { isMapping, type Mapping } from '../data/value';
import { MAPPING, type Rule } from '../inputs/options';
import { plainError } from '../references/source';
import { jsonFields, unexpectedReply, type Reply } from './http';
import { fixedAccess, type Access, type Grant, type Issuer, type Lease } from './lease';
import type { VaultLogin, VaultOptions } from './options';
import type { Session } from './session';
import { HEADER_VALUE, orFunction, readFile, readVariable } from './settings';
import { hasOnlyNames, OUTAGES, send, type Connection } from './vault-connection';

/** The part of its lease for which a token is kept. */
const KEPT_SHARE = 0.9;

export const TOKEN: Rule = [
  (value) => value === false || orFunction(HEADER_VALUE)[0](value),
  `${HEADER_VALUE[1]}, a function, or false`,
];
export const LOGIN: Rule = [
  isLogin,
  "{ method, data }, with a method like 'approle', and an object or a function as data",
];

/** The token of one fetch. It is `undefined` if none is to be sent. */
export async function tokenAccess(
  { token, login }: VaultOptions,
  connection: Connection,
  lease: Lease<string>,
  session: Session,
): Promise<Access<string | undefined>> {
  if (login) return lease.open(loginIssuer(login, connection), session);
  if (token === false) return fixedAccess(undefined);
  const given = token ?? readVariable(HEADER_VALUE, 'VAULT_TOKEN') ?? tokenOfCli();
  if (given) return fixedAccess((await session.resolveOption('token', given, HEADER_VALUE)).trim());
  if (connection.isAgent) return fixedAccess(undefined);
  throw plainError(
    "VAULT_TOKEN is not set; set it, run 'vault login', or pass the option 'token' or 'login'",
  );
}

/** The token that `vault login` has saved. */
function tokenOfCli(): string | undefined {
  const { HOME, USERPROFILE } = hostVariables();
  const home = HOME || USERPROFILE;
  const text = home && readFile(`${home}/.vault-token`);
  if (typeof text !== 'string' || !text.trim()) return undefined;
  if (HEADER_VALUE[0](text)) return text;
  throw plainError("~/.vault-token holds no token; run 'vault login'");
}

function loginIssuer({ method, data }: VaultLogin, connection: Connection): Issuer<string> {
  return {
    settings: [connection.endpoint, connection.namespace],
    async issue(session) {
      const body = JSON.stringify(await session.resolveOption('login.data', data, MAPPING));
      const began = Date.now();
      const reply = await send(connection, { path: `auth/${method}/login`, body }, session);
      if (reply.status === 200) return grantOf(reply, began);
      const cause = OUTAGES[reply.status] ?? loginFix(method);
      throw plainError(`the login at auth/${method} failed (HTTP ${reply.status}): ${cause}`);
    },
  };
}

function loginFix(method: string): string {
  return /^auth\/|\/login$/.test(method)
    ? "write the method without 'auth/' and '/login', as in 'approle'"
    : 'check its method and its data; a secret ID may have expired or be used up';
}

function grantOf(reply: Reply, began: number): Grant<string> {
  const { client_token: token, lease_duration: seconds } = Object(
    jsonFields(reply.text).auth,
  ) as Mapping;
  if (!HEADER_VALUE[0](token)) throw unexpectedReply();
  // A lease of 0 is that of a token which never expires.
  const duration = Number(seconds) > 0 ? Number(seconds) * 1000 : Infinity;
  const value = (token as string).trim();
  return { value, renewAt: began + duration * KEPT_SHARE, expiresAt: began + duration };
}

function isLogin(value: unknown): boolean {
  if (!isMapping(value)) return false;
  const { method, data, ...others } = value;
  const isMethod =
    typeof method === 'string' && /^[\w./-]+$/.test(method) && hasOnlyNames(method.split('/'));
  return isMethod && orFunction(MAPPING)[0](data) && Object.keys(others).length === 0;
}

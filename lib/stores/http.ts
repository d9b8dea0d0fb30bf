/*
 * Sends one request and reads its reply. It uses `node:http`, because loading Node's `fetch` would
 * take longer than all the rest of the start-up.
 */
import type { Agent, IncomingHttpHeaders } from 'node:http';
import type { AgentOptions } from 'node:https';
import type { Socket } from 'node:net';
import { builtin } from '../data/host';
import type { Mapping } from '../data/value';
import { plainError } from '../references/source';

const MAX_REPLY_BYTES = 4 * 2 ** 20;
const UNTRUSTED = /SELF_SIGNED|UNABLE_TO|CERT_SIGNATURE/;

export interface Request {
  url: URL;
  headers: Record<string, string>;
  /** A request with a body is a POST, and one without is a GET. */
  body?: string | undefined;
  /** Whether to bypass the program's global agent, and with it any proxy. */
  isDirect?: boolean;
  trust?: Trust;
}

/** Which certificates a request accepts besides the program's. */
export interface Trust {
  ca?: string;
  /** What to say if the server's certificate is not accepted. */
  fix: string;
}

export interface Reply {
  status: number;
  headers: IncomingHttpHeaders;
  text: string;
}

/** A request in progress. */
export interface Exchange {
  /** Resolves to an `Error` if the connection failed. Rejects if a retry could not help. */
  outcome: Promise<Reply | Error>;
  /** Aborts the request. Does nothing after a complete reply, so the connection can be reused. */
  cancel(): void;
}

export function nodeModule<Id extends Parameters<typeof builtin>[0]>(
  id: Id,
): NonNullable<ReturnType<typeof builtin<Id>>> {
  const found = builtin(id);
  if (!found)
    throw plainError(
      `this runtime has no ${id}; stores run on Node, Bun and Deno, and on workerd with nodejs_compat`,
    );
  return found;
}

/** The connections of one fetch. They go through the program's global agent, which may be a proxy. */
export class Connections {
  readonly #sockets = new Map<Socket, Agent>();
  /**
   * Node's `ca` replaces the usual authorities, and not every runtime can list those. So a request's
   * own CA is tried first, and the next try goes without it if the server has another one.
   */
  #usesOwnCa = true;

  start({ url, headers, body, isDirect, trust }: Request): Exchange {
    const http = nodeModule(url.protocol === 'https:' ? 'node:https' : 'node:http');
    const ca = this.#usesOwnCa && url.protocol === 'https:' ? trust?.ca : undefined;
    const { options } = http.globalAgent as { options?: AgentOptions };
    let agent: Agent = isDirect ? new http.Agent() : http.globalAgent;
    // An agent's `ca` takes precedence over that of a request.
    if (ca && options?.ca) agent = new http.Agent({ ...options, ca });
    const method = body ? 'POST' : 'GET';
    const request = http.request(url, { method, headers, agent, ...(ca && { ca }) });
    request.on('socket', (socket) => this.#sockets.set(socket, agent));
    let done = false;
    const outcome = new Promise<Reply | Error>((resolve, reject) => {
      const onError = (error: NodeJS.ErrnoException): void => {
        if (UNTRUSTED.test(error.code ?? '')) this.#usesOwnCa = !ca;
        resolve(connectionError(url, error, trust));
      };
      request.on('error', onError).on('response', (response) => {
        const { statusCode: status = 0, headers } = response;
        let text = '';
        response.setEncoding('utf8').on('error', onError);
        response.on('end', () => {
          done = true;
          resolve({ status, headers, text });
        });
        response.on('data', (chunk: string) => {
          text += chunk;
          if (text.length > MAX_REPLY_BYTES)
            reject(plainError(`the reply of ${url.host} exceeds the limit of 4 MiB`));
        });
      });
    });
    request.end(body);
    return { outcome, cancel: () => done || request.destroy() };
  }

  /**
   * Ends the idle connections, because a connection dies while a Lambda is frozen between
   * invocations. One that is not idle has been taken over by another request of the program.
   */
  close(): void {
    for (const [socket, { freeSockets = {} }] of this.#sockets)
      if (Object.values(freeSockets).some((idle) => idle?.includes(socket))) socket.destroy();
  }
}

/** Text that is not JSON counts as empty, so callers find none of the fields that they expect. */
export function jsonFields(text: string): Mapping {
  try {
    return Object(JSON.parse(text)) as Mapping;
  } catch {
    return {};
  }
}

/** The error for a reply of the wrong form. It never quotes the reply, which may hold a secret. */
export function unexpectedReply(status = 200): Error {
  return plainError(
    `the reply (HTTP ${status}) is not what this service sends; check the endpoint`,
  );
}

function connectionError(
  { host }: URL,
  { code, name }: NodeJS.ErrnoException,
  trust?: Trust,
): Error {
  const cause = code ?? name;
  const fix = UNTRUSTED.test(cause)
    ? `; ${trust?.fix ?? 'name its CA in NODE_EXTRA_CA_CERTS'}`
    : '';
  return plainError(`the connection to ${host} failed (${cause})${fix}`);
}

/*
 * Sends one request and reads its reply. It uses `node:http`, because loading Node's `fetch` would
 * take longer than all the rest of the start-up.
 */
import type { Agent, AgentOptions, IncomingHttpHeaders } from 'node:http';
import { builtin } from '../data/host';
import { plainError } from '../references/source';

const MAX_REPLY_BYTES = 4 * 2 ** 20;

export interface Request {
  url: URL;
  headers: Record<string, string>;
  /** A request with a body is a POST, and one without is a GET. */
  body?: string;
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

export function nodeModule<Id extends 'node:crypto' | 'node:http' | 'node:https'>(
  id: Id,
): NonNullable<ReturnType<typeof builtin<Id>>> {
  const found = builtin(id);
  if (!found) throw plainError(`this runtime has no ${id}; stores run on Node, Bun and Deno`);
  return found;
}

/**
 * The connections of one fetch. They are not kept for the next fetch, because connections die while
 * a Lambda is frozen between invocations.
 */
export class Connections {
  #agent: Agent | undefined;

  start({ url, headers, body }: Request): Exchange {
    const http = nodeModule(url.protocol === 'https:' ? 'node:https' : 'node:http');
    // Copy the global agent's options, which hold the program's certificates and proxy settings.
    const { options } = http.globalAgent as { options?: AgentOptions };
    this.#agent ??= new http.Agent({ ...options, keepAlive: true });
    const method = body ? 'POST' : 'GET';
    const request = http.request(url, { method, headers, agent: this.#agent });
    let done = false;
    const outcome = new Promise<Reply | Error>((resolve, reject) => {
      const onError = (error: Error): void => resolve(connectionError(url, error));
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

  close(): void {
    this.#agent?.destroy();
  }
}

/** The error for a reply of the wrong form. It never quotes the reply, which may hold a secret. */
export function unexpectedReply(status = 200): Error {
  return plainError(
    `the reply (HTTP ${status}) is not what this service sends; check the endpoint`,
  );
}

function connectionError({ host }: URL, { code, name }: NodeJS.ErrnoException): Error {
  const cause = code ?? name;
  const fix = /SELF_SIGNED|UNABLE_TO/.test(cause) ? '; name its CA in NODE_EXTRA_CA_CERTS' : '';
  return plainError(`the connection to ${host} failed (${cause})${fix}`);
}

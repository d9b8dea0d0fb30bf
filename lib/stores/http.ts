/* One request and its reply, on `node:http`. Loading `fetch` would take longer than all else in a start. */
import type { Agent, AgentOptions, IncomingHttpHeaders } from 'node:http';
import { builtin } from '../data/host';
import { plainError } from '../references/source';

const MAX_REPLY_BYTES = 4 * 2 ** 20;

export interface Request {
  url: URL;
  headers: Record<string, string>;
  /** Makes it a POST. */
  body?: string;
}

export interface Reply {
  status: number;
  headers: IncomingHttpHeaders;
  text: string;
}

/** A request under way. */
export interface Exchange {
  /** Gives an Error if the connection failed, and rejects if another try could not help. */
  outcome: Promise<Reply | Error>;
  /** Ends it, unless the whole reply has come and left its connection free for the next. */
  cancel(): void;
}

export function nodeModule<Id extends 'node:crypto' | 'node:http' | 'node:https'>(
  id: Id,
): NonNullable<ReturnType<typeof builtin<Id>>> {
  const found = builtin(id);
  if (!found) throw plainError(`this runtime has no ${id}; stores run on Node, Bun and Deno`);
  return found;
}

/** The connections of one fetch. None is kept for the next, as a frozen Lambda's are dead by then. */
export class Connections {
  #agent: Agent | undefined;

  start({ url, headers, body }: Request): Exchange {
    const http = nodeModule(url.protocol === 'https:' ? 'node:https' : 'node:http');
    // The program's own certificates and proxy settings are among the global agent's options.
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

/** For a reply that makes no sense. None of it is quoted, as it may hold anything. */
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

/* AWS Signature Version 4, for a POST with no query. */
import { nodeModule, type Request } from './http';
import type { AwsCredentials } from './options';

const ALGORITHM = 'AWS4-HMAC-SHA256';

/** Returns the request with its signature headers. Header names must be in lower case. */
export function sign(
  { url, headers: given, body }: Request & { body: string },
  service: string,
  region: string,
  { accessKeyId, secretAccessKey, sessionToken }: AwsCredentials,
  now: number,
): Request {
  const { createHash, createHmac } = nodeModule('node:crypto');
  const hash = (text: string): string => createHash('sha256').update(text).digest('hex');
  const hmac = (key: string | Buffer, text: string): Buffer =>
    createHmac('sha256', key).update(text).digest();

  const time = new Date(now).toISOString().replace(/[-:]|\.\d+/g, '');
  const headers: Request['headers'] = { ...given, host: url.host, 'x-amz-date': time };
  if (sessionToken?.trim()) headers['x-amz-security-token'] = sessionToken.trim();
  const names = Object.keys(headers).sort();
  const lines = names.map((name) => `${name}:${headers[name]}`);
  const signedHeaders = names.join(';');
  const canonical = ['POST', canonicalPath(url), '', ...lines, '', signedHeaders, hash(body)].join(
    '\n',
  );

  const scopeParts = [time.slice(0, 8), region, service, 'aws4_request'];
  const scope = scopeParts.join('/');
  const key = scopeParts.reduce<string | Buffer>(hmac, `AWS4${secretAccessKey.trim()}`);
  const signature = hmac(key, [ALGORITHM, time, scope, hash(canonical)].join('\n')).toString('hex');
  headers.authorization = `${ALGORITHM} Credential=${accessKeyId.trim()}/${scope}, SignedHeaders=${signedHeaders}, Signature=${signature}`;
  return { url, headers, body };
}

/** The signature needs the path percent-encoded twice. `URL` has done the first encoding. */
function canonicalPath({ pathname }: URL): string {
  return pathname
    .replace(/\/+/g, '/')
    .replace(/[^\w.~/-]/g, (char) => `%${char.charCodeAt(0).toString(16).toUpperCase()}`);
}

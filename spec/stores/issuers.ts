/* Stand-ins for the AWS CLI, STS and the container endpoint. */
import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { folder } from '../support/folder';
import { serve, type Handler } from './stubs';

export const ROLE = 'arn:aws:iam::123456789012:role/app';

/** The credentials that a stand-in gives on its `count`th call. They are good for an hour. */
export const issued = (count: number) => ({
  AccessKeyId: `ASIAMADEUP${count}`,
  SecretAccessKey: 'hunter2/key',
  SessionToken: 'hunter2+session',
  Expiration: new Date(Date.now() + 3_600_000).toISOString(),
});

/** The folder for `PATH` holds nothing but the stand-in, so the real CLI can never run. */
export function cli(script: string) {
  const PATH = folder({
    aws: `#!${process.execPath}
      const fs = require('node:fs');
      const args = process.argv.slice(2);
      const { AWS_EC2_METADATA_DISABLED: noMetadata } = process.env;
      fs.appendFileSync(__dirname + '/calls', JSON.stringify({ args, noMetadata, pid: process.pid }) + '\\n');
      const count = fs.readFileSync(__dirname + '/calls', 'utf8').trim().split('\\n').length;
      ${script}`,
  });
  chmodSync(join(PATH, 'aws'), 0o755);
  const log = join(PATH, 'calls');
  const calls = () =>
    existsSync(log)
      ? readFileSync(log, 'utf8')
          .trim()
          .split('\n')
          .map((line) => JSON.parse(line))
      : [];
  return { variables: { PATH, AWS_PROFILE: 'dev' }, calls };
}

export const profile = () =>
  cli(`
    const credentials = { ...${JSON.stringify(issued(0))}, AccessKeyId: 'ASIAMADEUP' + count };
    console.log(args[1] === 'get' ? 'ap-south-1' : JSON.stringify({ Version: 1, ...credentials }));`);

export async function container(handle?: Handler) {
  const { endpoint, requests } = await serve(
    handle ??
      (() => {
        const { SessionToken: Token, ...others } = issued(requests.length);
        return [200, { ...others, Token }];
      }),
  );
  const variables = { AWS_CONTAINER_CREDENTIALS_FULL_URI: `${endpoint}/v1/credentials?id=1` };
  return { variables, calls: () => requests };
}

export async function webIdentity(handle?: Handler) {
  const { endpoint, requests } = await serve(
    handle ??
      (() => {
        const fields = Object.entries(issued(requests.length));
        const xml = fields.map(([name, text]) => `<${name}>${text}</${name}>`).join('\n');
        return [200, `<Response><Credentials>${xml}</Credentials></Response>`];
      }),
  );
  const variables = {
    AWS_WEB_IDENTITY_TOKEN_FILE: join(folder({ token: 'hunter2.jwt\n' }), 'token'),
    AWS_ROLE_ARN: ROLE,
    AWS_ENDPOINT_URL_STS: endpoint,
  };
  return { variables, calls: () => requests };
}

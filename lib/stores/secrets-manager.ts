import { plainError } from '../references/source';
import { AWS_RULES, Client, type Call, type JsonService, type Refusal } from './aws';
import { regionOf } from './aws-endpoints';
import { unexpectedReply } from './http';
import type { SecretsManagerOptions, Store } from './options';
import { createStore, Missing } from './store';

const SERVICE: JsonService = {
  name: 'secretsmanager',
  target: 'secretsmanager',
  endpointVariable: 'AWS_ENDPOINT_URL_SECRETS_MANAGER',
};

/**
 * AWS Secrets Manager. A `ref` is a secret's name or ARN. Add `#key` to read one key of a JSON
 * secret, as in `prod/db#password`.
 */
export function secretsManager(options: SecretsManagerOptions = {}): Store {
  const isLabel = (value: unknown): boolean => typeof value === 'string' && value !== '';
  const rules = { ...AWS_RULES, stage: [isLabel, 'a label like AWSPENDING'] as const };
  const client = new Client(SERVICE, options);
  return createStore(options, rules, async (session, refs) => {
    const { call } = await client.connect(session, refs);
    return (name) => readSecret(call, name, options.stage);
  });
}

/**
 * Reads one secret per call: `BatchGetSecretValue` needs an extra permission and has a low quota.
 */
async function readSecret(call: Call, name: string, stage?: string): Promise<unknown> {
  if (!/^[\w/+=.@:!-]+$/.test(name))
    throw plainError("a secret's name has only ASCII letters, digits and /_+=.@:!-");
  try {
    // A policy may require the stage, even the default one.
    const input = { SecretId: name, VersionStage: stage ?? 'AWSCURRENT' };
    const output = await call('GetSecretValue', input, regionOf(name));
    const { SecretString: text, SecretBinary: base64 } = output;
    if (typeof text === 'string') return text;
    if (typeof base64 !== 'string' || !/^[\w+/]*={0,2}$/.test(base64)) throw unexpectedReply();
    return new Uint8Array(Buffer.from(base64, 'base64'));
  } catch (thrown) {
    if ((thrown as Refusal | undefined)?.type !== 'ResourceNotFoundException') throw thrown;
    const what = stage ? 'secret or stage' : 'secret';
    return new Missing(`there is no such ${what}; check the name and the region`);
  }
}

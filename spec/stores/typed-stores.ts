/* Compiled against the built types, also with neither Node's nor the DOM's. Never run. */
import { secretsManager, ssm, type AwsCredentials, type Store } from 'config-structured/aws';
import { loadAsync } from 'config-structured/lite';
import { vault, type VaultLogin } from 'config-structured/vault';

/** As the AWS SDK declares a provider. */
declare const provider: (properties?: Record<string, unknown>) => Promise<{
  readonly accessKeyId: string;
  readonly secretAccessKey: string;
  readonly sessionToken?: string;
  readonly expiration?: Date;
}>;
declare const credentials: AwsCredentials;
declare const unset: string | undefined;

export const stores: Record<string, Store> = {
  a: ssm({ credentials: provider, region: unset, timeout: '5s' }),
  b: secretsManager({ credentials, stage: 'AWSPENDING', optional: true, timeout: 500 }),
  c: vault({ token: async () => 'token', endpoint: unset, namespace: unset }),
};

export async function read(): Promise<[string, unknown[]]> {
  const c = await loadAsync({
    strict: true,
    sources: { ssm: ssm(), vault: vault(), own: { fetch: async (refs) => refs.map(Number) } },
    structure: { token: { isa: 'Str', sensitive: true } },
    config: { token: { source: 'ssm', ref: '/token' } },
  });
  return [c.token(true), await ssm().fetch(['/token'])];
}

// @ts-expect-error 'stage' does not exist
ssm({ stage: 'AWSPENDING' });
// @ts-expect-error 'region' does not exist
vault({ region: 'eu-west-1' });
// @ts-expect-error secretAccessKey
ssm({ credentials: { accessKeyId: 'id' } });

const login: VaultLogin = { method: 'kubernetes', data: async () => ({ role: 'app' }) };
vault({ login });
vault({ token: false });
void loadAsync({
  strict: true,
  structure: { host: { isa: 'Str' } },
  sources: { secrets: secretsManager() },
  dotenv: ['.env', { source: 'secrets', ref: 'prod/app' }],
});

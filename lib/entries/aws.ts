export { secretsManager } from '../stores/secrets-manager';
export { ssm } from '../stores/ssm';

export type { AwsCredentials, AwsOptions, SecretsManagerOptions, Store } from '../stores/options';

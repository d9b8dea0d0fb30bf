/* What users see of the stores. Nothing exported here may need Node's types or the DOM's. */
import type { FetchSignal, SourceObject } from '../references/source';

/** A secret store, for the `sources` option of `loadAsync`. */
export interface Store extends SourceObject {
  fetch(
    refs: readonly string[],
    options?: { signal?: FetchSignal | undefined },
  ): Promise<unknown[]>;
}

export interface StoreOptions {
  /** The service's address, such as `https://vault.example.com:8200`. */
  endpoint?: string | undefined;
  /** Leaves a setting unset if its ref is not there. A refusal or an outage is still a problem. */
  optional?: boolean | undefined;
  /** How long each try may take: milliseconds, or text like `'10s'`. By default 3 seconds. */
  timeout?: number | string | undefined;
}

export interface AwsCredentials {
  readonly accessKeyId: string;
  readonly secretAccessKey: string;
  readonly sessionToken?: string | undefined;
}

export interface AwsOptions extends StoreOptions {
  /** By default `AWS_REGION`, or else `AWS_DEFAULT_REGION`. */
  region?: string | undefined;
  /** By default from `AWS_ACCESS_KEY_ID` and its kin. A provider of the AWS SDK fits. */
  credentials?: AwsCredentials | (() => AwsCredentials | PromiseLike<AwsCredentials>) | undefined;
}

export interface SecretsManagerOptions extends AwsOptions {
  /** The staging label to read. By default `AWSCURRENT`. */
  stage?: string | undefined;
}

export interface VaultOptions extends StoreOptions {
  /** By default `VAULT_TOKEN`. A function is called at each fetch. */
  token?: string | (() => string | PromiseLike<string>) | undefined;
  /** By default `VAULT_NAMESPACE`. `''` is the root. */
  namespace?: string | undefined;
}

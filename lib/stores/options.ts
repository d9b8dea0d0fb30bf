/* The public types of the stores. They must compile without the types of Node or the DOM. */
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
  /**
   * Leaves a setting unset if its secret does not exist. Denied access or an outage is still
   * reported as a problem.
   */
  optional?: boolean | undefined;
  /** The time limit for each try, in milliseconds or as text like `'10s'`. By default 3 seconds. */
  timeout?: number | string | undefined;
}

export interface AwsCredentials {
  readonly accessKeyId: string;
  readonly secretAccessKey: string;
  readonly sessionToken?: string | undefined;
}

export interface AwsOptions extends StoreOptions {
  /** By default `AWS_REGION`, `AWS_DEFAULT_REGION` or the profile's. An ARN names its own region. */
  region?: string | undefined;
  /**
   * By default the first of these that is set: `AWS_ACCESS_KEY_ID`, `AWS_PROFILE`, a web identity,
   * or a container's credentials endpoint. You can also pass a credential provider from the AWS SDK.
   */
  credentials?: AwsCredentials | (() => AwsCredentials | PromiseLike<AwsCredentials>) | undefined;
}

export interface SecretsManagerOptions extends AwsOptions {
  /** The staging label to read. By default `AWSCURRENT`. */
  stage?: string | undefined;
}

export interface VaultLogin {
  /** The path at which the auth method is mounted, such as `approle` or `kubernetes`. */
  method: string;
  /** What to post to `auth/METHOD/login`. If you pass a function, it is called for each login. */
  data: object | (() => object | PromiseLike<object>);
}

export interface VaultOptions extends StoreOptions {
  /** Logs in to get a token, and keeps that token until its lease nearly ends. */
  login?: VaultLogin | undefined;
  /**
   * By default `VAULT_TOKEN`, or else `~/.vault-token`. If you pass a function, it is called on every
   * fetch. `false` sends no token, for an agent or a proxy that adds its own.
   */
  token?: string | false | (() => string | PromiseLike<string>) | undefined;
  /** By default `VAULT_NAMESPACE`. Pass `''` for the root namespace. */
  namespace?: string | undefined;
}

/* The address of an AWS service in a region, by the rules of the SDK. */
import { TEXT } from '../inputs/options';
import { ENDPOINT, readVariable, urlBelow } from './settings';

export interface Service {
  /** The service's name in host names, signatures and IAM permissions, such as `ssm`. */
  name: string;
  /** The variable that sets the endpoint of this service only. */
  endpointVariable: string;
}

/** For each partition, the start of its regions' names, its domain and its dual-stack domain. */
const PARTITIONS = [
  ['cn-', 'amazonaws.com.cn', 'api.amazonwebservices.com.cn'],
  ['eusc-', 'amazonaws.eu', 'api.amazonwebservices.eu'],
  ['us-iso-', 'c2s.ic.gov', 'api.aws.ic.gov'],
  ['us-isob-', 'sc2s.sgov.gov', 'api.aws.scloud'],
  ['eu-isoe-', 'cloud.adc-e.uk', 'api.cloud-aws.adc-e.uk'],
  ['us-isof-', 'csp.hci.ic.gov', 'api.aws.hci.ic.gov'],
  ['', 'amazonaws.com', 'api.aws'],
] as const;

/** The endpoint that a variable sets, if any does. */
export function configuredEndpoint({ endpointVariable }: Service): string | undefined {
  if (isOn('AWS_IGNORE_CONFIGURED_ENDPOINT_URLS')) return undefined;
  return readVariable(ENDPOINT, endpointVariable, 'AWS_ENDPOINT_URL');
}

export function urlOf({ name }: Service, region: string, endpoint: string | undefined): URL {
  return urlBelow(endpoint ?? `https://${hostOf(name, region)}`, '');
}

function hostOf(name: string, region: string): string {
  const [, domain, dualStackDomain] = PARTITIONS.find(([start]) => region.startsWith(start))!;
  const isSecretsManager = name === 'secretsmanager';
  // In these partitions, the regular endpoint of Secrets Manager is already dual-stack.
  const isAlwaysDualStack = isSecretsManager && domain.startsWith('amazonaws.com');
  const isDualStack = isOn('AWS_USE_DUALSTACK_ENDPOINT') && !isAlwaysDualStack;
  // In GovCloud, the regular endpoints of SSM and STS are already their FIPS endpoints.
  const isAlwaysFips = !isSecretsManager && !isDualStack && region.startsWith('us-gov-');
  const fips = isOn('AWS_USE_FIPS_ENDPOINT') && !isAlwaysFips ? '-fips' : '';
  return `${name}${fips}.${region}.${isDualStack ? dualStackDomain : domain}`;
}

function isOn(name: string): boolean {
  return readVariable(TEXT, name)?.toLowerCase() === 'true';
}

/**
 * The region that an ARN names. A ref may come from outside and this becomes part of a host name,
 * so only the form of a real region counts.
 */
export function regionOf(ref: string): string | undefined {
  return /^arn:[\w-]+:[\w-]+:([a-z]{2,4}(?:-[a-z]+){1,2}-\d{1,2}):/.exec(ref)?.[1];
}

/* The addresses outside this machine. They are checked as values, so that no store is ever aimed at them. */
import { containerIssuer } from '../../lib/stores/aws-container';
import { configuredEndpoint, regionOf, urlOf } from '../../lib/stores/aws-endpoints';
import './stubs';

const service = (name) => ({ name, endpointVariable: 'AWS_ENDPOINT_URL_SSM' });

it.each([
  ['ssm', 'eu-west-1', '', 'ssm.eu-west-1.amazonaws.com'],
  ['ssm', 'cn-north-1', '', 'ssm.cn-north-1.amazonaws.com.cn'],
  ['ssm', 'eusc-de-east-1', '', 'ssm.eusc-de-east-1.amazonaws.eu'],
  ['ssm', 'us-east-1', 'FIPS', 'ssm-fips.us-east-1.amazonaws.com'],
  ['ssm', 'us-gov-west-1', 'FIPS', 'ssm.us-gov-west-1.amazonaws.com'],
  ['ssm', 'eu-west-1', 'DUALSTACK', 'ssm.eu-west-1.api.aws'],
  ['ssm', 'cn-north-1', 'DUALSTACK', 'ssm.cn-north-1.api.amazonwebservices.com.cn'],
  ['ssm', 'us-gov-west-1', 'DUALSTACK FIPS', 'ssm-fips.us-gov-west-1.api.aws'],
  ['ssm', 'us-iso-east-1', '', 'ssm.us-iso-east-1.c2s.ic.gov'],
  ['ssm', 'us-isob-east-1', '', 'ssm.us-isob-east-1.sc2s.sgov.gov'],
  ['ssm', 'eu-isoe-west-1', '', 'ssm.eu-isoe-west-1.cloud.adc-e.uk'],
  ['ssm', 'us-isof-south-1', 'FIPS', 'ssm-fips.us-isof-south-1.csp.hci.ic.gov'],
  ['sts', 'eu-west-1', '', 'sts.eu-west-1.amazonaws.com'],
  ['sts', 'us-gov-west-1', 'FIPS', 'sts.us-gov-west-1.amazonaws.com'],
  ['secretsmanager', 'us-gov-west-1', 'FIPS', 'secretsmanager-fips.us-gov-west-1.amazonaws.com'],
  ['secretsmanager', 'eu-west-1', 'DUALSTACK', 'secretsmanager.eu-west-1.amazonaws.com'],
  [
    'secretsmanager',
    'eusc-de-east-1',
    'DUALSTACK',
    'secretsmanager.eusc-de-east-1.api.amazonwebservices.eu',
  ],
])('%s in %s with %j is at %s', (name, region, kinds, host) => {
  for (const kind of ['FIPS', 'DUALSTACK'])
    process.env[`AWS_USE_${kind}_ENDPOINT`] = kinds.includes(kind) ? 'TRUE' : 'false';
  expect(urlOf(service(name), region, undefined).href).toBe(`https://${host}/`);
});

it.each([
  ['true', undefined],
  ['false', 'http://127.0.0.1:1'],
])(
  'with AWS_IGNORE_CONFIGURED_ENDPOINT_URLS=%s, the configured endpoint is %s',
  (flag, endpoint) => {
    process.env.AWS_ENDPOINT_URL = 'http://127.0.0.1:1';
    process.env.AWS_IGNORE_CONFIGURED_ENDPOINT_URLS = flag;
    expect(configuredEndpoint(service('ssm'))).toBe(endpoint);
  },
);

it.each([
  ['ap-south-2', 'ap-south-2'],
  ['eusc-de-east-1', 'eusc-de-east-1'],
  ['s3', undefined],
  ['example.invalid/', undefined],
])('an ARN with %j in it names the region %s', (text, region) => {
  expect(regionOf(`arn:aws:ssm:${text}:123456789012:parameter/a`)).toBe(region);
});

describe("a container's endpoint", () => {
  it("is below ECS's address if it is relative, which takes precedence", () => {
    process.env.AWS_CONTAINER_CREDENTIALS_RELATIVE_URI = '/v2/id';
    process.env.AWS_CONTAINER_CREDENTIALS_FULL_URI = 'http://127.0.0.1:1/';
    expect(containerIssuer().settings).toContain('http://169.254.170.2/v2/id');
  });

  it.each([
    'http://169.254.170.23/v1',
    'http://[fd00:ec2::23]/v1',
    'http://localhost/',
    'https://example.invalid/',
  ])('may be %s', (uri) => {
    process.env.AWS_CONTAINER_CREDENTIALS_FULL_URI = uri;
    expect(containerIssuer().settings).toContain(uri);
  });

  it.each([
    ['FULL', 'http://example.invalid/hunter2'],
    ['FULL', 'http://127.0.0.1.example.invalid/'],
    ['FULL', 'http://127.0.0.1@example.invalid/'],
    ['FULL', 'ftp://127.0.0.1/'],
    ['FULL', 'hunter2'],
    ['RELATIVE', '@example.invalid/'],
  ])('may not be the %s URI %s, which the message leaves out', (kind, uri) => {
    const name = `AWS_CONTAINER_CREDENTIALS_${kind}_URI`;
    process.env[name] = uri;
    expect(containerIssuer).toThrow(new RegExp(`^${name} must be (?!.*(hunter2|invalid))`));
  });
});

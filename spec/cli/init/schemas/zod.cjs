const { z } = require('zod');

const endpoint = z
  .strictObject({ host: z.string().min(1), port: z.int().min(0).max(65535).default(80) })
  .meta({ id: 'Endpoint' });

module.exports = z.strictObject({
  env: z.enum(['production', 'development', 'very quiet']).default('development'),
  name: z.string().describe('It\'s the "name"\nof the service'),
  slug: z.string().regex(/^[a-z-]+$/),
  code: z.string().min(2).max(4).regex(/a|b/).optional(),
  title: z.string().max(5).default('shop'),
  region: z.string().length(2).optional(),
  bucket: z.string().startsWith('a').default('all'),
  admin: z.email().optional(),
  instance: z.uuid().optional(),
  address: z.ipv4().default('192.0.2.1'),
  kind: z.literal('shop').default('shop'),
  debug: z.boolean().default(false),
  tracing: z.boolean(),
  colour: z.boolean().optional(),
  prefix: z.string().default('${HOSTNAME}'),
  nickname: z.string().nullish(),
  limits: z.strictObject({
    workers: z.int().positive(),
    offset: z.int().default(-1),
    depth: z.int().negative().optional(),
    retries: z.int().min(0).max(10).default(3),
    above: z.int().gt(1).lt(80).optional(),
    ratio: z.number().min(0).max(1).default(0.5),
    ceiling: z.number().max(2.5).optional(),
    weight: z.number().default(1),
    redirect: z.literal([301, 302, 307]).default(302),
    size: z.union([z.literal('auto'), z.int().min(1)]).default('auto'),
    idle: z.number().nullable().default(null),
  }),
  db: z
    .strictObject({ password: z.string().min(1), pool: z.int().default(10) })
    .describe('The database'),
  primary: endpoint,
  replica: endpoint.optional(),
  cache: endpoint.default({ host: 'cache', port: 6379 }),
  upstreams: z.array(endpoint).default([]),
  tenants: z.record(z.string(), endpoint).optional(),
  tags: z.array(z.string()).default(['a']),
  ports: z.array(z.int().min(1).max(100)).optional(),
  grid: z.array(z.array(z.number())).optional(),
  quotas: z.record(z.string(), z.int()).default({}),
  proxy: z
    .union([z.boolean(), z.strictObject({ at: z.string(), n: z.int().optional() })])
    .optional(),
  store: z
    .discriminatedUnion('driver', [
      z.strictObject({ driver: z.literal('s3'), bucket: z.string() }),
      z.strictObject({ driver: z.enum(['disk', 'tmp']), root: z.string().default('/srv') }),
    ])
    .optional(),
  labels: z.object({ team: z.string() }).catchall(z.int()).optional(),
  extra: z.unknown().optional(),
});

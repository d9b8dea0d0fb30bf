import * as v from 'valibot';

const integer = (...limits) => v.pipe(v.string(), v.transform(Number), v.integer(), ...limits);
const url = v.pipe(v.string(), v.url());

const env = v.parse(
  v.object({
    APP_STAGE: v.picklist(['dev', 'staging', 'prod']),
    APP_DEBUG: v.optional(
      v.pipe(
        v.picklist(['true', 'false']),
        v.transform((text) => text === 'true'),
      ),
      'false',
    ),
    APP_PORT: v.optional(integer(v.minValue(0), v.maxValue(65535)), '8080'),
    APP_PUBLIC_URL: url,
    APP_ORIGINS: v.pipe(
      v.string(),
      v.transform((text) => text.split(',')),
      v.array(url),
    ),
    APP_RETRIES: v.optional(integer(), '3'),
    APP_REGION: v.optional(v.string(), 'eu-west-1'),
    APP_DB_HOST: v.string(),
    APP_DB_POOL: v.optional(integer(v.minValue(1)), '10'),
    APP_DB_PASSWORD: v.string(),
  }),
  process.env,
);

export const answer = [env.APP_PORT, env.APP_ORIGINS.length, env.APP_DB_HOST, env.APP_DB_PASSWORD];

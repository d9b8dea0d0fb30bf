import * as z from 'zod';

const env = z
  .object({
    APP_STAGE: z.enum(['dev', 'staging', 'prod']),
    APP_DEBUG: z.stringbool().default(false),
    APP_PORT: z.coerce.number().int().min(0).max(65535).default(8080),
    APP_PUBLIC_URL: z.url(),
    APP_ORIGINS: z
      .string()
      .transform((text) => text.split(','))
      .pipe(z.array(z.url())),
    APP_RETRIES: z.coerce.number().int().default(3),
    APP_REGION: z.string().default('eu-west-1'),
    APP_DB_HOST: z.string(),
    APP_DB_POOL: z.coerce.number().int().positive().default(10),
    APP_DB_PASSWORD: z.string(),
  })
  .parse(process.env);

export const answer = [env.APP_PORT, env.APP_ORIGINS.length, env.APP_DB_HOST, env.APP_DB_PASSWORD];

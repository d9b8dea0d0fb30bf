import { bool, cleanEnv, makeValidator, num, port, str, url } from 'envalid';

const urls = makeValidator((text) => text.split(',').map((part) => new URL(part).href));

const env = cleanEnv(process.env, {
  APP_STAGE: str({ choices: ['dev', 'staging', 'prod'] }),
  APP_DEBUG: bool({ default: false }),
  APP_PORT: port({ default: 8080 }),
  APP_PUBLIC_URL: url(),
  APP_ORIGINS: urls(),
  APP_RETRIES: num({ default: 3 }),
  APP_REGION: str({ default: 'eu-west-1' }),
  APP_DB_HOST: str(),
  APP_DB_POOL: num({ default: 10 }),
  APP_DB_PASSWORD: str(),
});

export const answer = [env.APP_PORT, env.APP_ORIGINS.length, env.APP_DB_HOST, env.APP_DB_PASSWORD];

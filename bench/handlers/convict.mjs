import convict from 'convict';

function url(value) {
  if (!URL.canParse(value)) throw new Error('must be a URL');
}
convict.addFormat({
  name: 'urls',
  coerce: (text) => text.split(','),
  validate: (list) => list.forEach(url),
});

const config = convict({
  stage: { format: ['dev', 'staging', 'prod'], default: null, env: 'APP_STAGE' },
  debug: { format: 'Boolean', default: false, env: 'APP_DEBUG' },
  port: { format: 'port', default: 8080, env: 'APP_PORT' },
  public_url: { format: url, default: null, env: 'APP_PUBLIC_URL' },
  origins: { format: 'urls', default: null, env: 'APP_ORIGINS' },
  retries: { format: 'int', default: 3, env: 'APP_RETRIES' },
  region: { format: 'String', default: 'eu-west-1', env: 'APP_REGION' },
  db: {
    host: { format: 'String', default: null, env: 'APP_DB_HOST' },
    pool: { format: 'nat', default: 10, env: 'APP_DB_POOL' },
    password: { format: 'String', default: null, sensitive: true, env: 'APP_DB_PASSWORD' },
  },
}).validate({ allowed: 'strict' });

export const answer = ['port', 'origins.length', 'db.host', 'db.password'].map((path) =>
  config.get(path),
);

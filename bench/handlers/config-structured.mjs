import { load } from 'config-structured';

const c = load({
  structure: {
    stage: { isa: 'Enum[dev,staging,prod]' },
    debug: { isa: 'Bool', default: false },
    port: { isa: 'Port', default: 8080 },
    public_url: { isa: 'Url' },
    origins: { isa: 'ArrayRef[Url]' },
    retries: { isa: 'Int', default: 3 },
    region: { isa: 'Str', default: 'eu-west-1' },
    db: {
      host: { isa: 'Str' },
      pool: { isa: 'PositiveInt', default: 10 },
      password: { isa: 'Str', sensitive: true },
    },
  },
  config: {},
  env_prefix: 'APP',
  on_typecheck_error: 'fail',
});

export const answer = [c.port(), c.origins().length, c.db.host(), c.db.password(true)];

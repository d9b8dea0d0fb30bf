const { load } = require('config-structured');

const c = load({
  structure: {
    db: {
      host: { isa: 'Str', default: 'localhost', env: 'DB_HOST' },
      port: { isa: 'Port', default: 5432 },
      replicas: { isa: 'ArrayRef[Str]|Undef' },
      password: { isa: 'Str', sensitive: true },
    },
  },
  config: { db: { password: { source: 'file', ref: 'secrets/db_password' } } },
  on_typecheck_error: 'fail',
});

console.log(`${c.db.host()} ${c.get('db.port')} ${c.db.password()} ${c.db.password(true)}`);

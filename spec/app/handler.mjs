/* A handler that needs no files, and uses all four formats, a glob hook and an async source. */
import { ConfigError, load, loadAsync, reload } from 'config-structured';

export async function handle(env) {
  const hooked = [];
  const secrets = ['rotated', 'first'];
  const c = await loadAsync({
    structure: {
      json: { isa: 'Int' },
      list: { isa: 'ArrayRef[Str]' },
      yaml: { isa: 'Str' },
      toml: { isa: 'Str' },
      perl: { isa: 'Int' },
      db: { host: { isa: 'Str', env: 'DB_HOST' }, password: { isa: 'Str', sensitive: true } },
    },
    config: [
      '{ "json": 1, "db": { "password": { "source": "vault", "ref": "db" } } }',
      'list:\n  - a\nyaml: 1.10',
      'toml = 07:32:00',
      '{ perl => 0755 }',
    ],
    env,
    sources: { vault: async () => secrets.pop() },
    hooks: { '/db/*': { on_load: (path) => hooked.push(path) } },
    on_typecheck_error: 'fail',
  });
  await reload(c);
  return { values: c, revealed: c.db.password(true), hooked, refused: refusal() };
}

function refusal() {
  try {
    return load({ port: { isa: 'Port' } }, { port: '80x' }, { on_typecheck_error: 'fail' });
  } catch (error) {
    return error instanceof ConfigError && error.issues[0].code;
  }
}

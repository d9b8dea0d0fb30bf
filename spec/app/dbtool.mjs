import { loadCommand } from 'config-structured/script';

const { command, config } = loadCommand({
  name: 'dbtool',
  structure: {
    verbose: { isa: 'Int', default: 0 },
    url: { isa: 'Url', sensitive: true, env: 'DATABASE_URL' },
  },
  short: { v: 'verbose' },
  counts: ['verbose'],
  commands: {
    backup: {
      description: 'Write a dump',
      structure: { out: { isa: 'Str' } },
      short: { o: 'out' },
    },
    'migrate up': { structure: { steps: { isa: 'Int', default: 1 } }, positionals: ['steps'] },
  },
});

console.log(JSON.stringify([command, config.to_hash(false)]));

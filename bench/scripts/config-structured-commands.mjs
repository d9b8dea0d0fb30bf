import { loadCommand } from 'config-structured/script';

const { config } = loadCommand({
  structure: {
    dryRun: { isa: 'Bool', default: false, description: 'Change nothing' },
    verbose: { isa: 'Int', default: 0 },
  },
  short: { n: 'dryRun', v: 'verbose' },
  counts: ['verbose'],
  commands: {
    backup: {
      description: 'Write a dump',
      structure: { keep: { isa: 'Duration', default: '7d' }, folders: { isa: 'ArrayRef[Str]' } },
      positionals: ['folders'],
    },
    restore: {
      structure: { force: { isa: 'Bool', default: false }, file: { isa: 'Str' } },
      short: { f: 'force' },
      positionals: ['file'],
    },
    list: {
      structure: { limit: { isa: 'Int', default: 20 }, json: { isa: 'Bool', default: false } },
    },
    'migrate up': { structure: { steps: { isa: 'Int', default: 1 } }, positionals: ['steps'] },
    'migrate down': { structure: { to: { isa: 'Str' } } },
  },
});

export const answer = [config.dryRun(), config.keep(), config.folders()];

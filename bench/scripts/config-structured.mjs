import { loadScript } from 'config-structured/script';

const c = loadScript({
  structure: {
    dryRun: { isa: 'Bool', default: false, description: 'Change nothing' },
    keep: { isa: 'Duration', default: '7d' },
    folders: { isa: 'ArrayRef[Str]' },
  },
  short: { n: 'dryRun' },
  positionals: ['folders'],
});

export const answer = [c.dryRun(), c.keep(), c.folders()];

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

console.log(JSON.stringify([c.dryRun(), c.keep(), c.folders()]));

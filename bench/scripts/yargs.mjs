import yargs from 'yargs';

const days = (text) => parseInt(text) * 86_400_000;

const argv = yargs(process.argv.slice(2))
  .command('$0 <folders..>', '', (command) => command.positional('folders', { type: 'string' }))
  .option('dry-run', { alias: 'n', type: 'boolean', default: false, describe: 'Change nothing' })
  .option('keep', { type: 'string', default: '7d', coerce: days })
  .strict()
  .parseSync();

export const answer = [argv.dryRun, argv.keep, argv.folders];

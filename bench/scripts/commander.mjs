import { program } from 'commander';

const days = (text) => parseInt(text) * 86_400_000;

program
  .option('-n, --dry-run', 'Change nothing', false)
  .option('--keep <duration>', '', days, days('7d'))
  .argument('<folders...>')
  .parse();

export const answer = [program.opts().dryRun, program.opts().keep, program.args];

import { program } from 'commander';

const days = (text) => parseInt(text) * 86_400_000;

export let answer;

program
  .option('-n, --dry-run', 'Change nothing', false)
  .option('-v, --verbose', '', (_, count) => count + 1, 0);
program
  .command('backup')
  .description('Write a dump')
  .option('--keep <duration>', '', days, days('7d'))
  .argument('<folders...>')
  .action((folders, { keep }) => (answer = [program.opts().dryRun, keep, folders]));
program.command('restore').option('-f, --force', '', false).argument('<file>');
program.command('list').option('--limit <int>', '', Number, 20).option('--json', '', false);
const migrate = program.command('migrate');
migrate.command('up').argument('[steps]', '', Number, 1);
migrate.command('down').requiredOption('--to <text>');
program.parse();

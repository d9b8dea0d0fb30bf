import { toUsage } from 'config-structured';

it('toUsage gives each flag with its type, default, variable and description', () => {
  const structure = {
    dryRun: { isa: 'Bool', description: 'Change nothing\n\x1b[2Jat all' },
    keep: { isa: 'Duration', default: '7d', env: ['KEEP', 'TTL'] },
    'max-age': { isa: 'Even', env: false },
    maxAge: { isa: 'Maybe[Int]', env: false },
    db: { password: { isa: 'Str', sensitive: true, default: 'hunter2' } },
    q: { isa: 'Maybe[ArrayRef[Section]]', fields: { url: { isa: 'Url' } } },
  };
  const options = { env_prefix: 'APP', types: { Even: (n) => n === 2 }, argv: ['--help'] };
  expect(toUsage(structure, options).split('\n')).toEqual([
    'Options:',
    '  --dry-run, --no-dry-run  Bool',
    '      Change nothing',
    '      \\u001b[2Jat all',
    '      (variable: APP_DRY_RUN)',
    '  --keep  Duration',
    '      (default: "7d"; variable: KEEP; variable: TTL)',
    '  --max-age  Even',
    '      (required)',
    '  --maxAge  Maybe[Int]',
    '  --db.password  Str',
    '      (variable: APP_DB_PASSWORD)',
    '  --q  Maybe[ArrayRef[Section]]',
    '      (variable: APP_Q)',
    '  --q.<n>.url  Url',
    '      (required; variable: APP_Q_<n>_URL)',
  ]);
});

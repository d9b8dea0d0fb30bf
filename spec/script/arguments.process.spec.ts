import { folder } from '../support/folder';
import { runnerIn, scriptOf } from './running';

const script = runnerIn(
  folder({
    backup: scriptOf(`{
      structure: {
        dryRun: { isa: 'Bool', default: false },
        verbose: { isa: 'Bool', default: false },
        keep: { isa: 'Duration', default: '7d' },
        shift: { isa: 'Int', default: 0 },
        note: { isa: 'Str', default: 'none' },
        db: { pin: { isa: 'Maybe[Int]', sensitive: true } },
        folders: { isa: 'ArrayRef[Str]' },
      },
      config: { shift: 1 },
      short: { n: 'dryRun', v: 'verbose', k: 'keep', s: '/shift', p: 'db.pin' },
      positionals: ['folders'],
      config_flag: 'config',
      env_prefix: 'APP',
      rules: { keep: ({ keep }) => keep > 0 || 'must not be zero' },
    }`),
    move: scriptOf(`{
      structure: {
        force: { isa: 'Bool', default: false },
        by: { isa: 'Num' },
        toDir: { isa: 'Maybe[Str]' },
        host: { isa: 'Host', default: 'a' },
      },
      positionals: ['by', 'toDir'],
    }`),
    lenient: scriptOf(`{ structure: { n: { isa: 'Int' } }, strict: false }`),
    'a.yml': 'shift: 2\nnote: file',
    b: '{ "shift": 3 }',
    'bad.yml': 'shift: x\nshfit: 1',
    'broken.yml': 'note: hunter2: x',
  }),
);

it.each([
  ['backup', 'a', { dryRun: false, shift: 1, folders: ['a'] }],
  ['backup', '-nv a', { dryRun: true, verbose: true, folders: ['a'] }],
  ['backup', '-k 3s a', { keep: 3000, folders: ['a'] }],
  ['backup', 'a -k3s b', { keep: 3000, folders: ['a', 'b'] }],
  ['backup', '-nk=3s a', { dryRun: true, keep: 3000 }],
  ['backup', '-nk 3s a', { dryRun: true, keep: 3000, folders: ['a'] }],
  ['backup', '-n=false --verbose=no a', { dryRun: false, verbose: false }],
  ['backup', '-n --no-dry-run a', { dryRun: false }],
  ['backup', 'a,b', { folders: ['a,b'] }],
  ['backup', '["a"]', { folders: ['["a"]'] }],
  ['backup', '--folders a b,c', { folders: ['a', 'b,c'] }],
  ['backup', '-s -5 --note - - -1.5', { shift: -5, note: '-', folders: ['-', '-1.5'] }],
  ['backup', ['--note', '', ''], { note: '', folders: [''] }],
  ['backup', '--note=--help -- -n --help --', { dryRun: false, folders: ['-n', '--help', '--'] }],
  ['backup', '--config a.yml a', { shift: 2, note: 'file' }],
  ['backup', '--config a.yml --config=b a', { shift: 3, note: 'file' }],
  ['backup', '-s4 --config a.yml a', { shift: 4 }],
  ['move', '-5 1.10', { by: -5, toDir: '1.10' }],
  ['move', '1 --to-dir x', { by: 1, toDir: 'x' }],
])('%s takes %j', (file, line, values) => {
  const { status, stdout, stderr } = script(file, line);
  expect([status, stderr]).toEqual([0, '']);
  expect(JSON.parse(stdout)).toMatchObject(values);
});

it('lets a variable stand in for a positional, and yield to it', () => {
  const folders = (line) =>
    JSON.parse(script('backup', line, { APP_FOLDERS: 'a,b' }).stdout).folders;
  expect([folders(''), folders('c')]).toEqual([['a', 'b'], ['c']]);
});

it.each([
  ['backup', '--dryrun a', ["unknown flag --dryrun; did you mean '--dry-run'?"]],
  ['backup', '-dry-run a', ["unknown flag -dry-run; did you mean '--dry-run'?"]],
  ['backup', '-N --confg=x', [/-N; did you mean '-n'/, /--confg; did you mean '--config'/]],
  ['backup', '--db.pni hunter2', ["unknown flag --db.pni; did you mean '--db.pin'?"]],
  ['backup', '--db a', ['unknown flag --db']],
  ['backup', '--no-keep a', [/^unknown flag --no-keep/]],
  ['backup', '--token=hunter2 -nxhunter2', ['unknown flag --token', 'unknown flag -x']],
  ['backup', '--token:hunter2 --=hunter2', ['unknown flag --token:…', 'unknown flag --']],
  ['backup', ['--\x1b[2J', '-\x9b'], ['unknown flag --\\u001b…', 'unknown flag -\\u009b']],
  ['backup', '--note -hunter2 -p --hunter2', [/^--note needs a value/, /^-p needs a value/]],
  ['backup', '-keep 3d a', ["unknown flag -keep; did you mean '--keep'?"]],
  ['backup', '-help', ["unknown flag -e; did you mean '--help'?"]],
  ['backup', 'a -k', ['-k needs a value']],
  ['backup', '--keep -n a', [/^--keep needs a value; .*write --keep=VALUE$/]],
  ['backup', '--no-verbose=1 a', ['--no-verbose takes no value']],
  ['backup', '-k soon --shift=x a', [/^-k: "soon" does not/, /^--shift: "x" does not/]],
  ['backup', '-p hunter2 a', [/^-p: \*+ does not conform/]],
  ['backup', '-k0 a', ['-k: must not be zero']],
  ['backup', '', ['<folders> is required; pass it, or set APP_FOLDERS']],
  ['backup', 'a --config', ['--config needs the name of a file']],
  ['backup', 'a --config conf/gone.yml', ['--config conf/gone.yml: file not found']],
  ['backup', 'a --config {"password":"hunter2"}', [/^--config: file not found; it takes the name/]],
  ['backup', ['a', '--config', 'password: hunter2'], [/^--config: file not found/]],
  ['backup', 'a --config=password=hunter2', [/^--config: file not found/]],
  ['backup', 'a --config https://me:hunter2@host/a.yml', [/^--config: file not found/]],
  ['backup', 'a --config .', [/\(\.\)/]],
  ['backup', 'a --config broken.yml', [/cannot read YAML.*broken.yml:1/]],
  ['backup', 'a --config bad.yml', [/unknown key \(bad.yml:2\)/, /^\/shift: "x".*bad.yml:1/]],
  ['move', '', ['<by> is required']],
  ['move', 'far', [/^<by>: "far" does not conform to type 'Num'/]],
  ['move', '1 a hunter2', ['argument 3 is one too many; expected only <by> <to-dir>']],
  ['move', '1 a host=hunter2', ["argument 3 is one too many; did you mean '--host'?"]],
  ['move', '1 a --force false', [/^argument 4 .* a value only as --force=VALUE$/]],
  ['move', '--token hunter2 1 a', ['unknown flag --token']],
  ['move', '--by 1 2', ['<by> is given twice: as an argument, and by --by']],
  ['lenient', '--m=1 a', ['unknown flag --m', 'argument 2 is one too many; expected only flags']],
])('%s refuses %j', (file, line, mistakes) => {
  const { status, stdout, stderr } = script(file, line);
  expect([status, stdout, ...stderr.replaceAll(`${file}: `, '').split('\n')]).toEqual([
    ...[2, ''],
    ...mistakes.map((text) => (typeof text === 'string' ? text : expect.stringMatching(text))),
    ...[`Try '${file} --help' for more information.`, ''],
  ]);
  expect(stderr).not.toContain('hunter2');
});

it('names the variable that has a bad value, and gives each warning once', () => {
  const { status, stderr } = script('backup', 'a', { APP_SHIFT: 'x', APP_KEPE: '1s' });
  expect([status, ...stderr.split('\n').slice(0, -2)]).toEqual([
    2,
    expect.stringMatching(/^backup: warning: .*APP_KEPE.*did you mean 'APP_KEEP'/),
    expect.stringMatching(/^backup: .*"x".*APP_SHIFT/),
  ]);
});

it('only warns of a bad value where strict is off', () => {
  expect(script('lenient', '--n x')).toEqual({
    status: 0,
    stdout: '{}\n',
    stderr: expect.stringMatching(/^lenient: warning: --n: "x".*\n$/),
  });
});

it('lists only the first of very many mistakes', () => {
  const lines = script('move', Array(500).fill('--nope')).stderr.split('\n');
  expect(lines.slice(20, 21)).toEqual(['… and 480 more']);
});

it.each([
  ['backup', ['--shift=\x1b[2J\x9b', 'a']],
  ['backup', ['--config', '\x1b[2J\x9b.yml', 'a']],
  ['move', ['1', '2', '3', '\x1b[2J\x9b']],
])('%s %j sends no control character to the terminal', (name, args) => {
  const { status, stderr } = script(name, args);
  expect([status, stderr.includes('\x1b'), stderr.includes('\x9b')]).toEqual([2, false, false]);
});

import { folder } from '../support/folder';
import { runnerIn, scriptOf } from './running';

const options = (more) => `{
  structure: {
    verbose: { isa: 'Int', default: 0 },
    dryRun: { isa: 'Bool', default: false },
    header: { isa: 'ArrayRef[Str]', default: [] },
    port: { isa: 'ArrayRef[Port]', default: [] },
    label: { isa: 'HashRef[Str]', default: {} },
    limit: { isa: 'HashRef[Int]', default: { cpu: 1 } },
    feature: { isa: 'HashRef[Bool]', default: {} },
    route: { isa: 'HashRef[ArrayRef[Str]]', default: {} },
    either: { isa: 'Str|HashRef[Str]', default: '' },
    pins: { isa: 'HashRef[Int]', sensitive: true, default: {} },
    pod: { isa: 'Maybe[Section]', fields: { nodeTags: { isa: 'HashRef[Str]' } } },
    web: { more: { isa: 'Rest[ArrayRef[Str]]' } },
    files: { isa: 'ArrayRef[Str]', default: [] },
  },
  short: { v: 'verbose', n: 'dryRun', H: 'header', l: 'label', c: 'config' },
  counts: ['verbose'],
  positionals: ['files'],
  config_flag: 'config',
  ${more}
}`;
const script = runnerIn(
  folder({
    splitting: scriptOf(options('')),
    whole: scriptOf(options('split_lists: false')),
    'a.yml': 'verbose: 5\nlabel: { env: prod, team: db }',
  }),
);

function valuesOf(line, file = 'splitting') {
  const { status, stdout, stderr } = script(file, line);
  expect([status, stderr]).toEqual([0, '']);
  return JSON.parse(stdout);
}

function expectRefusal(line, mistake) {
  const { status, stdout, stderr } = script('splitting', line);
  expect([status, stdout, ...stderr.split('\n')]).toEqual([
    ...[2, '', expect.stringContaining(mistake)],
    ...["Try 'splitting --help' for more information.", ''],
  ]);
  expect(stderr).not.toContain('hunter2');
}

const helpOf = (file) => script(file, '--help').stdout.replace(/\s+/g, ' ');

describe('a setting in counts', () => {
  it.each([
    ['', 0],
    ['-v', 1],
    ['-vvv', 3],
    ['-vnv --verbose a', 3],
    ['--verbose=2', 2],
    ['-vvv -v=1 -v', 2],
    ['-c a.yml', 5],
    ['-vc a.yml', 1],
  ])('is set by %j to %i', (line, count) => expect(valuesOf(line).verbose).toBe(count));

  it('says how to attach a number', () => expectRefusal('-v3', 'only as -v=VALUE'));

  it('does not take the next argument', () => expect(valuesOf('-v a').files).toEqual(['a']));

  it.each(['--verbose=hunter2', '--verbose=hunter2 -v', '--verbose=', '-v=1.5'])(
    'refuses %j',
    (line) => expectRefusal(line, 'takes only a whole number'),
  );
});

describe('a letter for the config flag', () => {
  it.each(['-c a.yml', '-ca.yml', '-c=a.yml', '-nc a.yml'])('reads the file of %j', (line) =>
    expect(valuesOf(line).verbose).toBe(5),
  );

  it('needs a file', () => expectRefusal('-c -n', '-c needs the name of a file'));
});

describe("a list's flag", () => {
  it.each([
    [['-H', 'Accept: a/b, c/d'], ['Accept: a/b, c/d']],
    [['-H', '[draft]*'], ['[draft]*']],
    [['--header=["a"]'], ['["a"]']],
    [['-H', '{"a":1}'], ['{"a":1}']],
    [['--header='], ['']],
    [
      ['-H', 'a,b', '-H', ' c'],
      ['a,b', ' c'],
    ],
  ])('gives one element for each use in %j under split_lists: false', (line, header) =>
    expect(valuesOf(line, 'whole').header).toEqual(header),
  );

  it('stays whole for a key of a mapping or of a Rest too', () => {
    expect(valuesOf('--route a=b,c --web.a b,c', 'whole')).toMatchObject({
      route: { a: ['b,c'] },
      web: { a: ['b,c'] },
    });
  });

  it('says to repeat the flag, if an unsplit value with a comma fails', () => {
    expect(script('whole', '--port 1,2').stderr).toContain('; repeat the flag for each value\n');
  });

  it('is split at commas by default', () => expect(valuesOf('-H a,b').header).toEqual(['a', 'b']));

  it('is shown as repeated in the help, with the commas only if they split', () => {
    expect(helpOf('whole')).toContain('--header <text> (repeat for each value; default');
    expect(helpOf('splitting')).toContain(
      '--header <text> (repeat for each value, or give all in one, split at commas;',
    );
  });
});

describe("a HashRef's flag", () => {
  it.each([
    ['--label team=web', 'label', { team: 'web' }],
    ['--label.team web --label.tier=a', 'label', { team: 'web', tier: 'a' }],
    ['-l a=1 -lb=x=y --label=c= -l a=2', 'label', { a: '2', b: 'x=y', c: '' }],
    [
      '-l app.kubernetes.io/name=a --label.b.c/d e',
      'label',
      { 'app.kubernetes.io/name': 'a', 'b.c/d': 'e' },
    ],
    [
      '-l constructor=${HOME} -l a.b=${HOME}',
      'label',
      { constructor: '${HOME}', 'a.b': '${HOME}' },
    ],
    ['-c a.yml -l team=web', 'label', { env: 'prod', team: 'web' }],
    ['-l {"a":"b=c"} -l d=e', 'label', { a: 'b=c', d: 'e' }],
    ['-l d=e -l {"a":"b"}', 'label', { a: 'b' }],
    ['--limit memory=2 --limit a.b=3', 'limit', { cpu: 1, memory: 2, 'a.b': 3 }],
    ['--feature.a x --feature.b=false --feature c=no', 'feature', { a: true, b: false, c: false }],
    ['--route a=b --route.a c,d --route e=f,g', 'route', { a: ['b', 'c,d'], e: ['f', 'g'] }],
    ['--pod.node-tags a=b', 'pod', { nodeTags: { a: 'b' } }],
    ['--feature.a --no-feature.a --no-feature.b', 'feature', { a: false, b: false }],
    ['--either a=b', 'either', 'a=b'],
  ])('reads %j', (line, key, value) => expect(valuesOf(line)[key]).toEqual(value));

  it.each([
    ['--label hunter2', '--label needs KEY=VALUE, or a JSON object'],
    ['-l a=b -l hunter2 -l c=d', '-l needs KEY=VALUE'],
    ['--label =hunter2', '--label needs KEY=VALUE'],
    ['--no-feature.a=hunter2', '--no-feature.a takes no value'],
    ['--no-label.a', 'unknown flag --no-label.a'],
    ['--label.team', '--label.team needs a value'],
    ['--label __proto__=hunter2', '/label/__proto__: a key of this name cannot be added'],
    ['--label.__proto__ hunter2', '/label/__proto__: a key of this name cannot be added'],
    ['--limit \x1b=x', '--limit: "x" at ["\\u001b"] does not conform'],
    ['--pins hunter2=hunter2', '--pins: ************ does not conform'],
  ])('refuses %j', expectRefusal);

  it('gives advice on a value after a key that is a switch', () => {
    expect(script('splitting', '--feature.a false').stderr).toContain('write --feature.a=false');
  });

  it('is shown with a key and a value in the help', () => {
    expect(helpOf('whole')).toContain('--limit <key>=<int> (repeat for each key;');
  });
});

describe("an unknown flag that starts with a secret's flag", () => {
  it.each(['--pinshunter2', '--pins-hunter2', '--pinshunter2=='])('is cut short in %j', (line) =>
    expectRefusal(line, "unknown flag --pins…; did you mean '--pins=VALUE'?"),
  );

  it('is shown if it goes on in words', () =>
    expectRefusal('--pins-from-file', 'unknown flag --pins-from-file'));
});

it('calls a field of an optional section required only if that is used', () => {
  expect(helpOf('whole')).toContain(
    '--pod.node-tags <key>=<text> (repeat for each key; required if pod is used)',
  );
});

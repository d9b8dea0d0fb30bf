import fc from 'fast-check';
import { ConfigError } from 'config-structured';
import { folder } from '../support/folder';
import { dataOf, failure, lenient, strict, summary, valueAs } from '../support/loading';

const env = { HOME: '/home/a', ZERO: '0' };
const value = (expression, before = '') =>
  valueAs('Any', `${before}\n+{ v => ${expression} }`, { env });
const file = (text, options) => dataOf('a.pl', text, options);

describe('Perl values', () => {
  it.each([
    // Lists and keys
    ['[1, (2, (3)), (), qw(a b), 4,,]', [1, 2, 3, 'a', 'b', 4]],
    [
      '{ y => 1, s => 2, q => 3, m => 4, sub => 5, -x => 6, undef => 7 }',
      { y: 1, s: 2, q: 3, m: 4, sub: 5, '-x': 6, undef: 7 },
    ],
    ["{ 'a', 1, b => 2, a => 3, 010 => 4, 1.50 => 5 }", { a: 3, b: 2, 8: 4, 1.5: 5 }],
    ['{ qw(a b), (c => +{}) }', { a: 'b', c: {} }],
    // Quoting
    [String.raw`'a\'b\\c\n$d'`, String.raw`a'b\c\n$d`],
    [String.raw`"a\t\n\"\\\$\@\x41\x{263a}\101\e\cA\N{U+e9}"`, 'a\t\n"\\$@A☺A\x1b\x01é'],
    [String.raw`[q(a (b) c), q#d#, q {e}, q!f\!!, qq<\t>]`, ['a (b) c', 'd', 'e', 'f!', '\t']],
    [String.raw`"\Uab\Ec \uab \LAB\E \Qa.b\E"`, String.raw`ABc Ab ab a\.b`],
    ['"$ENV{HOME}/x, a @ b"', '/home/a/x, a @ b'],
    ["[<<A, <<'B'],\n$ENV{HOME}\nA\n$b\\n\nB\n", ['/home/a\n', '$b\\n\n']],
    ['<<~"A"\n    a\n      b\n    A\n', 'a\n  b\n'],
    // Numbers and constants
    ['[1_000, 0755, 0x1f, 0b11, 1e3, .5, 1., -0x10]', [1000, 493, 31, 3, 1000, 0.5, 1, -16]],
    ['[undef, !!1, !!0, !1, \\1, \\0]', [null, true, false, false, true, false]],
    ['qr/^a\\d+$/i', /^a\d+$/i],
    ['qr{a \\/ b # note\n}x', /a\/b/],
    // Operators
    [
      '[-2 ** 2, 2 ** 3 ** 2, 2 ** -1, 1 + 2 * 3, (1 + 2) * 3, 7 - 2 - 1, 7 / 2]',
      [-4, 512, 0.5, 7, 9, 4, 3.5],
    ],
    ["[-7 % 3, 7 % -3, 7.9 % 3, '3' + '4', 1 . 2 + 3]", [2, -2, 1, 7, 15]],
    [
      "[0.1 + 0.2 . '', 1e21 . '', 1.10 . '', 'a' . undef, 2 ** 53 + 1]",
      ['0.3', '1e+21', '1.1', 'a', 2n ** 53n + 1n],
    ],
    ["['0' || 1, '' || 1, 0.0 || 1, '0.0' || 1, '00' || 1, [] || 1]", [1, 1, 1, '0.0', '00', []]],
    ["[0 // 1, '' // 1, undef // 1, 1 && 2, 0 && 2]", [0, '', 1, 2, 0]],
    [
      "[$ENV{ZERO} ? 'a' : 'b', $ENV{NOPE}, $ENV{'NOPE'} // 5, 0 ? 1 : 0 ? 2 : 3]",
      ['b', null, 5, 3],
    ],
    ["[1 ? (1, 2) : (), 0 ? 3 : (), 'a' eq 'a', 1 == '1.0', 2 < 1]", [1, 2, true, true, false]],
    [
      "[1 != 1, 2 > 1, 1 <= 1, 1 >= 2, 'a' ne 'b', -'a', -'-a']",
      [false, true, true, false, true, '-a', '+a'],
    ],
    ['[1 || nope(), 0 ? 1 / 0 : 2]', [1, 2]],
  ])('%s', (expression, expected) => {
    expect(value(expression)).toEqual(expected);
  });

  it.each([
    [
      '[$d, "$d/x", "${d}x", $h->{a}[1], $h->{a}->[-1], "$h->{a}[0]", $h->{nope}]',
      ['/d', '/d/x', '/dx', 2, 2, '1', null],
    ],
    ['[@list, $list[0], \\@list, @{ $h->{a} }]', ['x', 'y', 'x', ['x', 'y'], 1, 2]],
    ['{ %base, %$h, k => $base{k} + 1 }', { k: 2, a: [1, 2] }],
  ])('%s, with variables', (expression, expected) => {
    const before =
      "my $d = '/d'; my $h = { a => [1, 2] }; my @list = qw(x y); our %base = (k => 1);";
    expect(value(expression, before)).toEqual(expected);
  });

  it('are converted by the declared type', () => {
    const structure =
      "{ on => { isa => 'Bool' }, off => { isa => 'Bool' }, mode => { isa => 'Int' } }";
    const c = strict(structure, "{ on => 1, off => '', mode => 0755 }");
    expect(c.to_hash()).toEqual({ on: true, off: false, mode: 493 });
  });

  it('warn where Perl would take a number from text', () => {
    const { c, warnings } = lenient({ v: { isa: 'Int' } }, "{ v => '12abc' + 1 }");
    expect([c.v(), summary(warnings)]).toEqual([13, ['doubtful_input']]);
  });
});

describe('Perl files', () => {
  it.each([
    '{ a => 1 };',
    '( a => 1 );',
    'return (a => 1);',
    'my %c = (a => 1); %c',
    'use constant UNUSED => sub { 1 };\n{ a => 1 }',
    'return +{ a => 1 };',
    '#!/usr/bin/perl\nuse strict;\nuse lib qw(a b);\nno warnings;\n{ a => 1, # note\n}',
    'my $config = { a => 1 };\n1;',
    'my %config = (a => 1);\n\\%config',
    '=head1 NAME\n\n{ b => 2 }\n\n=cut\n\n{ a => 1 }\n__END__\n`rm`',
    "$VAR1 = {\n  'a' => 1\n};",
    '{\n  "a" => 1\n}\n',
  ])('%p', (text) => {
    expect(file(text)).toEqual({ a: 1 });
  });

  it("follow Data::Dumper's repeats, forwards too", () => {
    const text =
      "$VAR1 = { 'a' => [{ 'x' => 1 }], 'b' => $VAR1->{'a'}[0], 'c' => [$VAR1->{'d'}], 'd' => {} };";
    expect(file(text)).toEqual({ a: [{ x: 1 }], b: { x: 1 }, c: [{}], d: {} });
  });

  it.each([
    ["dirname('/a/b//c/')", '/a/b'],
    ["dirname('a')", '.'],
    ["File::Basename::dirname('/a')", '/'],
    ["File::Spec->catfile('a/', '..', './b', 'c.txt')", 'a/../b/c.txt'],
    ["File::Spec -> catdir('', 'a', 'b/')", '/a/b'],
    ["catfile('.', 'a')", './a'],
    ["File::Spec->rel2abs('a', '/b/./c')", '/b/c/a'],
    ["File::Spec->rel2abs('/../a')", '/a'],
    ["rel2abs(dirname '/a/b')", '/a'],
    ["dirname dirname '/a/b' . '/c',", '/a'],
    ["catfile 'a', catdir qw(b c), 'd'", 'a/b/c/d'],
    ["1 ? dirname $ENV{HOME} : 'b'", '/home'],
  ])('build the path %s', (expression, path) => expect(value(expression)).toBe(path));

  it('give the rest of the list to a function with no parentheses, and say what that drops', () => {
    const cwd = folder({ 'a.pl': '{ v => rel2abs(dirname __FILE__) }' });
    expect(valueAs('Str', 'a.pl', { cwd })).toBe(cwd);
    const { c, warnings } = lenient({ v: { isa: 'Str' } }, "{ v => dirname '/a/b', w => 1 }");
    expect([c.v(), summary(warnings)]).toEqual(['/a', ['advice']]);
  });

  it('know their own name, and the working directory', () => {
    const cwd = folder({
      'etc/a.pl':
        "{ v => [File::Spec->catdir(dirname(__FILE__), 'logs'), File::Spec->rel2abs('x')] }",
    });
    expect(valueAs('Any', 'etc/a.pl', { cwd })).toEqual([`${cwd}/etc/logs`, `${cwd}/x`]);
    expect(failure(() => value('__FILE__')).message).toContain('__FILE__ in text that is no file');
  });

  it('define constants', () => {
    const before =
      "use constant A => 2; use constant { B => A + 1, H => { k => 'v' } }; use constant L => qw(a b);";
    expect(value('[A * B, -B, L, H->{k}, A(), { A => 1 }]', before)).toEqual([
      6,
      -3,
      'a',
      'b',
      'v',
      2,
      { A: 1 },
    ]);
  });

  it('let a param win over a constant or a path function', () => {
    const param = { A: 'param', dirname: () => 'own' };
    expect(file("use constant A => 1; { a => A, b => dirname('/x/y') }", { param })).toEqual({
      a: 'param',
      b: 'own',
    });
  });

  it('take a truth value for a number', () => {
    expect(valueAs('ArrayRef[Int]', '{ v => [2 > 1, 2 < 1] }')).toEqual([1, 0]);
  });

  it('call params', () => {
    const param = { base_path: '/srv/', settings: () => ({ db: 'main' }), add: (a, b) => a + b };
    const text = "{ path => base_path() . 'logs', db => settings()->{db}, sum => add(1, 2.0) }";
    expect(file(text, { param })).toEqual({ path: '/srv/logs', db: 'main', sum: 3 });
    expect(valueAs('Str', '{ v => base_path() }', { param })).toBe('/srv/');
  });

  it.each([
    [
      'base_path()',
      8,
      "an unknown function base_path() (a.pl:2:8); give 'base_path' in the 'param' option",
    ],
    ['constructor()', 8, 'an unknown function'],
    ['word', 8, 'an unknown bareword'],
    ['$nope', 8, 'an unknown variable'],
    ['sub { 1 }', 8, 'a subroutine'],
    ['`id`', 8, 'running a command'],
    ['qx(id)', 8, 'running a command'],
    ['do "x.pl"', 8, 'running other code'],
    ['File::Spec->tmpdir()', 18, 'a method call'],
    ['[map { 1 } 2]', 9, 'a loop'],
    ['[1 .. 3]', 11, 'a range'],
    ["'-' x 3", 12, 'repetition'],
    ['bless({}, "A")', 8, 'an object'],
    ['"a@b.example"', 10, 'an array inside a string'],
    ['"$$"', 9, 'a special or package variable'],
    ['"@{[ 1 ]}"', 9, 'an array inside a string'],
    ['\\&f', 8, 'a reference to code'],
    ['1.2.3', 8, 'a version string'],
    ['v1.2.3', 8, 'a version string'],
    ['v5', 8, 'a version string'],
    ['089', 8, 'a malformed number'],
    ['qr/(?i)\\h/', 11, 'syntax that only Perl has'],
    ['[@{ {} }]', 9, '@ on what is not an array'],
    ['[]->{a}', 10, 'a subscript on what is not a hash'],
    ['1 / 0', 10, 'a division by zero'],
    ["[] . 'a'", 11, 'a reference where text'],
    ['{ a => 1, b => (1, 2) }', 8, 'an odd number of elements'],
    ['1 w => 2', 10, "expected ',' or '}'"],
    ["'a", 8, 'no closing quote'],
    ['<<A', 11, 'a here-document with no end'],
    ['$VAR1->{nope}', 8, 'points at nothing'],
  ])('refuse %s, at its line and column', (expression, column, words) => {
    const { issues } = failure(() => file(`{\n  v => ${expression} }`));
    expect(issues).toMatchObject([{ code: 'syntax_error', origin: { name: 'a.pl', line: 2 } }]);
    expect(issues[0].message).toContain(words);
    expect(issues[0].message).toContain(`(a.pl:2:${column})`);
  });

  it.each([
    ['{ a => 1 }; { b => 2 }', 'a value that nothing uses'],
    ['use integer; { a => 7 / 2 }', 'changes arithmetic'],
    ['use strict\n{ a => 1 };', "expected ';'"],
    ['my $c = {}; $c->{a} = 1; $c', 'an assignment'],
    ...['//=', '/=', '**='].map((operator) => [
      `my $h = {}; $h->{k} ${operator} 1; $h`,
      'an assignment',
    ]),
    ['use constant A => sub { 1 }; { a => A }', 'a subroutine'],
    ['( a => 1, 2 );', 'an odd number'],
    ['my $c = (1, 2); {}', 'a list where one value belongs'],
  ])('refuse %p', (text, words) => {
    expect(failure(() => file(text)).message).toContain(words);
  });
});

describe('generated Perl', () => {
  const text = fc.string({ unit: fc.constantFrom(...'ab0 \n\t\\\'"$@%#{}()=>é☺😀') });
  const { data } = fc.letrec((tie) => ({
    data: fc.dictionary(text, tie('value'), { noNullPrototype: true, maxKeys: 4 }),
    value: fc.oneof(
      { maxDepth: 4 },
      fc.oneof(
        text,
        fc.maxSafeInteger(),
        fc.integer().map((n) => n / 8),
        fc.boolean(),
        fc.constant(null),
      ),
      fc.array(tie('value'), { maxLength: 4 }),
      tie('data'),
    ),
  }));
  const QUOTES = [
    (string) => `'${string.replace(/['\\]/g, '\\$&')}'`,
    (string) => `q{${string.replace(/[{}\\]/g, '\\$&')}}`,
    (string) => `"${string.replace(/\W/gu, (char) => `\\x{${char.codePointAt(0).toString(16)}}`)}"`,
    (string) => `qq(${string.replace(/[()$@\\]/g, '\\$&')})`,
  ];
  const write = (value, quote) => {
    if (typeof value === 'string') return quote(value);
    if (typeof value === 'number') return String(value);
    if (typeof value === 'boolean') return `!!${Number(value)}`;
    if (value === null) return 'undef';
    if (Array.isArray(value)) return `[${value.map((element) => write(element, quote))}]`;
    const pairs = Object.entries(value).map(
      ([key, part]) => `${quote(key)} => ${write(part, quote)}`,
    );
    return `{ ${pairs.join(', # note\n')} }`;
  };

  it('reads back equal', () => {
    const property = fc.property(data, fc.constantFrom(...QUOTES), (given, quote) => {
      expect(value(write(given, quote))).toEqual(given);
    });
    fc.assert(property, { seed: 2, numRuns: 500 });
  });

  it('gives a value or a ConfigError once it is mutated', () => {
    const pieces = [
      ...'{}[]()\'"\\$@%#,;.-+*/!?:<=\n',
      '=>',
      '->',
      '**',
      '<<A\n',
      'qw',
      'qr',
      'my $a = ',
      '$a',
      '$VAR1',
      '$ENV{',
      '0x',
      '9e999',
      '\n=pod',
      '__END__',
      '',
    ];
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(3), fc.constantFrom(...pieces)), {
      minLength: 1,
      maxLength: 4,
    });
    const outcomes = new Set();
    const property = fc.property(
      data,
      fc.constantFrom(...QUOTES),
      edits,
      (given, quote, changes) => {
        const mutated = changes.reduce(
          (source, [position, cut, piece]) => {
            const at = position % (source.length + 1);
            return source.slice(0, at) + piece + source.slice(at + cut);
          },
          write(given, quote),
        );
        try {
          lenient({ v: { isa: 'Any' } }, `use strict;\n{ v => ${mutated} }`);
          outcomes.add('value');
        } catch (error) {
          if (!(error instanceof ConfigError)) throw error;
          outcomes.add('error');
        }
      },
    );
    fc.assert(property, { seed: 3, numRuns: 3000 });
    expect(outcomes.size).toBe(2);
  });
});

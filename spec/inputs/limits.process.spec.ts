import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { folder, write } from '../support/folder';
import { runScript } from '../support/process';

const MIB = 2 ** 20;
const cwd = folder({ 'big.json': '', huge: '', over: '', most: 'x'.repeat(MIB), 'dir/a': '' });
truncateSync(join(cwd, 'big.json'), 16 * MIB + 1);
truncateSync(join(cwd, 'huge'), 8192 * MIB);
truncateSync(join(cwd, 'over'), MIB + 1);

/** Loads `options`, which is code, in a process with a small heap and half the usual stack. */
function outcome(options, heap = 96) {
  const script = `
    const nest = (open, inner, close, times) => open.repeat(times) + inner + close.repeat(times);
    const lines = (count, line) => Array.from({ length: count }, (_, n) => line(n)).join('\\n');
    const deep = (times) => JSON.parse(nest('{"v":', '1', '}', times));
    const cycle = {};
    cycle.v = cycle;
    const secret = (source, ref) => ({ structure: { v: { isa: 'Str' } }, config: { v: { source, ref } } });
    try {
      lib.load({ structure: { v: { isa: 'Any' } }, config: {}, on_unknown_key: 'ignore', ...${options} });
      console.log('loaded');
    } catch (error) {
      if (!(error instanceof lib.ConfigError)) throw error;
      console.log(error.issues[0].code, error.message);
    }`;
  const { stdout, stderr } = runScript(script, {
    cwd,
    flags: [`--max-old-space-size=${heap}`, '--stack-size=500'],
  });
  return (stdout + stderr).trim();
}

const REFUSED = {
  '16 MiB': [
    "{ config: 'big.json' }",
    "{ structure: 'huge' }",
    "{ config: '/dev/zero' }",
    "{ dotenv: 'huge' }",
    "{ config: 'v: ' + 'x'.repeat(2 ** 24) }",
    "{ config: 'v: ' + '€'.repeat(6e6) }",
  ],
  '1 MiB': [
    "secret('file', 'over')",
    "secret('file', 'huge')",
    "secret('file', 'dir')",
    "secret('file', '/dev/zero')",
    "{ env_prefix: 'A', env: { A_V_FILE: '/dev/urandom' } }",
  ],
  '100 levels': [
    '{ config: deep(101) }',
    '{ config: cycle }',
    '{ structure: cycle }',
    "{ ...secret('loop', 'a'), sources: { loop: () => cycle } }",
    "{ config: '{ v => loop() }', param: { loop: cycle } }",
    `{ config: nest('{"v":', '1', '}', 101) }`,
    `{ config: '{"v":' + '['.repeat(1e6) }`,
    "{ config: 'v: ' + nest('[', '', ']', 100) }",
    "{ config: 'v: ' + '['.repeat(1e6) }",
    "{ config: 'v:\\n' + '- '.repeat(1e6) }",
    "{ config: lines(1000, (n) => ' '.repeat(n) + 'v:') }",
    "{ config: 'v: &a [*a]' }",
    "{ config: 'a0: &a0 []\\n' + lines(5000, (n) => `a${n + 1}: &a${n + 1} [*a${n}]`) }",
    "{ config: 'v = ' + nest('[', '', ']', 100) }",
    "{ config: 'v = ' + '['.repeat(1e6) }",
    "{ config: 'v = ' + '{v='.repeat(1e6) }",
    "{ config: 'v' + '.v'.repeat(900) + ' = 1' }",
    "{ config: '[v' + '.v'.repeat(1e6) + ']' }",
    "{ config: '{ v => ' + nest('[', '', ']', 100) + '}' }",
    "{ config: '{ v => ' + '('.repeat(1e6) }",
    "{ config: '{ v => ' + '!'.repeat(1e6) + '1 }' }",
    "{ config: '{ v => ' + '2 ** '.repeat(1e5) + '1 }' }",
    "{ config: '{ v => ' + '0 ? 1 : '.repeat(1e5) + '1 }' }",
    "{ config: 'my $a = []; ' + 'my $a = [$a]; '.repeat(5000) + '{}' }",
    "{ config: '$VAR1 = { v => $VAR1 };' }",
    "{ structure: { v: { isa: 'ArrayRef', env: 'V' } }, env: { V: '['.repeat(1e6) } }",
  ],
  '1,000,000 values or 16 MiB': [
    "{ config: 'a0: &a0 [1]\\n' + lines(50, (n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}]`) }",
    "{ config: 'a: &a ' + 'x'.repeat(1e5) + '\\nv: [' + '*a,'.repeat(1e4) + ']' }",
    "{ config: 'a: &a {' + lines(2000, (n) => `k${n}: 1,`).replaceAll('\\n', '') + '}\\n' + lines(2000, (n) => `b${n}: { <<: *a }`) }",
    "{ config: 'my $a = [1]; ' + 'my $a = [$a, $a]; '.repeat(50) + '{}' }",
    "{ config: 'my $a = 1; ' + 'my $a = $a . $a; '.repeat(50) + '{}' }",
    `{ config: 'my $a = 1; ' + 'my $a = "$a$a"; '.repeat(50) + '{}' }`,
    "{ config: 'my @a = (1); ' + 'my @a = (@a, @a); '.repeat(50) + '{}' }",
  ],
  '16,777,216 values': [
    '{ config: { v: Array.from({ length: 50 }).reduce((inner) => [inner, inner], 1) } }',
  ],
  '64 KiB': ["{ config: 'my $a = q(.); ' + 'my $a = qq(\\\\Q$a); '.repeat(50) + '{}' }"],
};

describe.each(Object.entries(REFUSED))('the limit of %s', (limit, cases) => {
  it.each(cases)('refuses %s', (options) => {
    expect(outcome(options)).toMatch(new RegExp(`^limit_exceeded .*limit of ${limit}`));
  });
});

it.each([
  "secret('file', 'most')",
  '{ config: deep(100) }',
  `{ config: nest('{"v":', '1', '}', 100) }`,
  "{ config: 'v: ' + nest('[', '', ']', 99) }",
  "{ config: 'v = ' + nest('{v=', '1', '}', 99) }",
  "{ config: '{ v => ' + nest('[', '', ']', 99) + '}' }",
  `{ config: '{"v": "' + 'x'.repeat(2 ** 24 - 9) + '"}' }`,
  "{ config: '{ v => 1' + ' + 1'.repeat(5e4) + ' }' }",
])('within the limits, %s loads', (options) => {
  expect(outcome(options)).toBe('loaded');
});

describe('an input within the limits that would fill a heap of 512 MiB', () => {
  const filled = (start, piece, end, size = 16 * MIB - 100) =>
    `{ config: ${JSON.stringify(start)} + ${JSON.stringify(piece)}.repeat(${Math.floor(size / piece.length)}) + ${JSON.stringify(end)} }`;

  it.each([
    filled('v: [', '1,', ']', 1.5 * MIB),
    filled('v: "', 'x', '"'),
    filled('v: |\n', ' x\n', ''),
    filled('v = "', 'x', '"'),
    filled('{"v": [', '{"b":1},', ']}'),
    filled('{ v => [', '1,', '] }'),
    filled('v: 1', '\n', '', 15e6),
    "{ structure: { v: { isa: 'ArrayRef[Section]', fields: { b: { isa: 'Bool' } } } }, config: { v: Array(4e6).fill({}) } }",
  ])('is loaded or refused, and never aborts: %s', (options) => {
    expect(outcome(options, 512)).toMatch(/^(loaded$|limit_exceeded .*memory)/);
  });

  it('loads where the heap has room for it', () => {
    expect(outcome(filled('v: "', 'x', '"'), 2048)).toBe('loaded');
  });
});

describe('the state of a heap of 256 MiB', () => {
  const fill = 'Array.from({ length: 190 }, () => new Array(2 ** 17).fill(0.5))';
  const list = (count) => `'v:\\n' + lines(${count}, (n) => '  - { a: ' + n + ' }')`;

  it('never has an input of ordinary size refused', () => {
    expect(outcome(`(globalThis.kept = ${fill}, { config: ${list(9000)} })`, 256)).toBe('loaded');
  });

  it('does not count against a large input where it is garbage', () => {
    const config = `'{"v": [' + '1,'.repeat(4e5) + ']}'`;
    expect(outcome(`(${fill}.length, { config: ${config} })`, 256)).toBe('loaded');
    expect(outcome(`(globalThis.kept = ${fill}, { config: ${config} })`, 256)).toMatch(
      /^limit_exceeded .*memory/,
    );
  });
});

it('a dotenv file with more keys for a HashRef than the heap can hold is refused', () => {
  const lines = Array.from({ length: 200_000 }, (_, n) => `V__KEY_${n}=value`);
  write(cwd, { 'keys.env': lines.join('\n') });
  const options = `{
    structure: { v: { isa: 'HashRef[Str]' } },
    dotenv: 'keys.env',
    env_separator: '__',
  }`;
  expect(outcome(options, 256)).toMatch(/^limit_exceeded .*--max-old-space-size/);
});

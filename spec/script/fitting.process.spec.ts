/* A script with variants, a Rest and old names. */
import { folder } from '../support/folder';
import { runnerIn, scriptOf } from './running';

const script = runnerIn(
  folder({
    s: scriptOf(`{
      structure: {
        to: {
          isa: 'Variant[kind]',
          variants: { s3: { at: { isa: 'Url' }, zone: { isa: 'Str', default: 'a' } }, disk: { at: { isa: 'Str' } } },
        },
        web: { wait: { isa: 'Duration[s]', default: 30 }, others: { isa: 'Rest[Int]' } },
        rest: { isa: 'Rest[Str]' },
      },
      renamed: { delay: 'web.wait' },
      short: { z: 'to.zone' },
      positionals: ['to.kind', 'to.at'],
    }`),
  }),
);

it('takes the fields of a variant, the keys of a Rest and an old flag', () => {
  const { stdout, stderr } = script('s', '--delay 2 s3 --web.x 1 -zb s3://a');
  expect(JSON.parse(stdout)).toEqual({
    to: { kind: 's3', at: 's3://a', zone: 'b' },
    web: { wait: 2000, x: 1 },
  });
  expect(stderr).toBe('s: warning: --delay: this is an old name; write --web.wait\n');
});

it.each([
  ['', /^s: <to.kind> is required\n/],
  ['disk', /^s: <to.at> is required\n/],
  ['s3 /a', /^s: <to.at>: "\/a" does not conform to type 'Url'/],
  ['disk /a -zb', /^s: -z: .*a field of the variant 's3'/],
  ['disk /a --web.x y', /^s: --web.x: "y"/],
  ['disk /a --web.x', /^s: --web.x needs a value\n/],
  ['disk /a --x y', /^s: unknown flag --x\n/],
])('refuses %j', (line, words) => {
  expect(script('s', line)).toMatchObject({ status: 2, stderr: expect.stringMatching(words) });
});

it('tells them in the help', () => {
  const help = script('s', '-h').stdout.replace(/ +/g, ' ');
  for (const line of [
    '<to.at> (only if kind is s3; required)\n (only if kind is disk; required)',
    '-z, --to.zone <text> (only if kind is s3; default: "a")',
    '--web.wait <duration> (unit: s; default: 30; formerly: --delay)',
    '--web.<key> <int>\n',
    '--rest <json>\n',
  ])
    expect(help).toContain(line);
});

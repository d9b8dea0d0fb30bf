import { ConfigError } from 'config-structured';
import { folder } from '../support/folder';
import { failure, strict } from '../support/loading';

const structure = {
  db: { host: { isa: 'Str', default: 'localhost' }, port: { isa: 'Port' } },
  api: { token: { isa: 'Str', env: 'API_TOKEN' } },
};

describe('ConfigError', () => {
  const cwd = folder({ 'app.yml': '# app\ndb:\n  hots: x\n  port: 80x\n' });

  it('carries every problem of a load, each with its place and fix', () => {
    const error = failure(() => strict(structure, 'app.yml', { cwd }));
    expect(String(error).split('\n')).toEqual([
      'ConfigError: 3 problems in the configuration',
      "  /db/hots    unknown key (app.yml:3); did you mean 'host'?",
      `  /db/port    "80x" does not conform to type 'Port' (app.yml:4); expected a whole number from 0 to 65535`,
      "  /api/token  no value for type 'Str'; set it in the config or through API_TOKEN",
    ]);
    expect(error.issues[1]).toEqual({
      code: 'type_mismatch',
      message: expect.stringMatching(/^\/db\/port: "80x"/),
      path: '/db/port',
      origin: { kind: 'file', name: 'app.yml', line: 4 },
    });
    expect(error).toBeInstanceOf(ConfigError);
    expect(error.stack).toContain('3 problems');
  });

  it('reports all unreadable inputs together', () => {
    const { issues } = failure(() => strict('s.yml', ['a.yml', '{"a": }'], { cwd }));
    expect(issues.map(({ code }) => code).sort()).toEqual([
      'file_not_found',
      'file_not_found',
      'syntax_error',
    ]);
  });

  it('lists 50 problems in its message and keeps them all in issues', () => {
    const config = Object.fromEntries(Array.from({ length: 80 }, (_, n) => [`k${n}`, n]));
    const { message, issues } = failure(() => strict({}, config));
    expect(issues).toHaveLength(80);
    expect(message.split('\n')).toHaveLength(52);
    expect(message).toContain('30 more');
  });

  it('names the element that failed, and its line', () => {
    const config = 'v:\n  - port: 1\n  - name: b\n    port: x\n';
    const isa = 'ArrayRef[Dict[name => Maybe[Str], port => Int]]';
    expect(failure(() => strict({ v: { isa } }, config)).message).toMatch(
      /^\/v: "x" at \[1\]\["port"\] does not conform .* \(inline text:4\); expected a whole number/,
    );
  });

  it('says when it is the default that fails', () => {
    expect(failure(() => strict({ v: { isa: 'Int', default: 'x' } }, {})).message).toContain(
      '(its default)',
    );
  });

  it('shortens long values and escapes control characters', () => {
    const { message } = failure(() =>
      strict({ v: { isa: 'Int' } }, { v: `\x1b[2J\n${'x'.repeat(999)}`, '\x1b\u202e': 1 }),
    );
    expect(message.length).toBeLessThan(300);
    expect(message).not.toContain('\x1b');
    expect(message).not.toContain('\u202e');
    expect(message.split('\n')).toHaveLength(3);
  });
});

import { folder } from '../support/folder';
import { dataOf, failure, lenient, strict, summary, syntaxError } from '../support/loading';

describe('a guessed format', () => {
  it.each([
    "$App::Config = { greeting => 'Note: hi' };",
    "%App::Config = (greeting => 'Note: hi');\n1;",
  ])('is Perl for %p', (text) =>
    expect(dataOf('app.conf', text)).toEqual({ greeting: 'Note: hi' }),
  );

  it.each([
    ["list: ['a',\n  // 'b',\n  'c']", 'a // or /* comment'],
    ["{ list: ['a',\n// 'b',\n'c'] }", 'a // or /* comment'],
    ['{ a: 1 /* one */ }', 'a // or /* comment'],
    ["$config{greeting} = 'Note: hi';", "another format's line"],
    ['export default { a: 1 }', 'import it and pass its object'],
    ['; note: this\n', "the 'formats' option"],
  ])('does not make nonsense of %p', (text, words) => {
    expect(syntaxError('app.conf', text)).toContain(words);
  });

  it('keeps what may well be YAML, and warns if it may not be', () => {
    const read = (name, text) =>
      lenient({ a: { isa: 'Any' } }, name, {
        cwd: folder({ [name]: text }),
        on_unknown_key: 'ignore',
      });
    const { c, warnings } = read('a.yml', "a: ['b',\n  // 'c',\n  'd']");
    expect([c.a(), summary(warnings)]).toEqual([['b', "// 'c'", 'd'], ['doubtful_input']]);
    expect(summary(read('a', 'a: 1\nb = c: d').warnings)).toEqual(['doubtful_input']);
    expect(
      read('a', 'a: [//cdn.example.com/a, /*, src/**/, "// b"]\n/users/{id}: 1').warnings,
    ).toEqual([]);
  });

  it.each([
    ['a.ini', '[db]\nhost = localhost', "give a parser for it in the 'formats' option"],
    ['a.properties', 'db.host=localhost', "give a parser for it in the 'formats' option"],
    ['.gitconfig', '[user]\nname = A', "give a parser for it in the 'formats' option"],
    ['redis.conf', 'port 6379\nbind a', "give a parser for it in the 'formats' option"],
    ['.env', 'HOST=localhost', "pass it as the 'dotenv' option"],
    ['settings', 'export HOST=localhost', "pass it as the 'dotenv' option"],
    ['a.cjs', 'module.exports = { a: 1 };', 'import it and pass its object'],
  ])('is named as such for %s, with the real fix', (name, text, fix) => {
    const message = syntaxError(name, text);
    expect(message).toContain('the format was guessed');
    expect(message).toContain(fix);
    expect(message).not.toContain('quotes');
  });

  it('is not blamed where the extension told it', () => {
    expect(syntaxError('a.toml', 'host = localhost')).not.toContain('guessed');
  });
});

describe('a syntax error names', () => {
  it('a Markdown fence', () => {
    expect(syntaxError('a.json', '```json\n{}\n```')).toContain('a Markdown fence');
  });

  it('an encoding that is not UTF-8', () => {
    // In Shift JIS this character ends in the byte of a backslash.
    const cwd = folder({ 'a.json': Buffer.from('{"a": "\x95\x5c"}', 'latin1') });
    expect(failure(() => strict({}, 'a.json', { cwd })).message).toContain(
      'its encoding is not UTF-8',
    );
  });
});

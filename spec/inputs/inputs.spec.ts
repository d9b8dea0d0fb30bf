import { execFileSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { runInNewContext } from 'node:vm';
import { folder } from '../support/folder';
import { dataOf, failure, lenient, problems, strict, summary, valueAs } from '../support/loading';

describe('a string', () => {
  it('is a file name if that file exists', () => {
    const cwd = folder({ settings: 'v: file', 'v: text': 'v: odd file' });
    expect(valueAs('Str', 'settings', { cwd })).toBe('file');
    expect(valueAs('Str', 'v: text', { cwd })).toBe('odd file');
  });

  it.each(['confg.yml', 'conf/app', './app.conf', 'my app.JSON', '.apprc'])(
    'like %p is a missing file',
    (name) => {
      const cwd = folder();
      expect(failure(() => strict({}, name, { cwd })).issues).toEqual([
        { code: 'file_not_found', message: `file not found: ${join(cwd, name)}` },
      ]);
    },
  );

  it.each(['v: a.yml', 'v = "a.yml"', '{"v":"a.yml"}', "{v=>'a.yml'}"])(
    'like %p is text',
    (text) => {
      expect(valueAs('Str', text)).toBe('a.yml');
    },
  );

  it('that is one bare word says that there is no such file', () => {
    expect(failure(() => strict({}, 'production')).message).toContain('no such file');
  });
});

describe('a file that exists but cannot be read', () => {
  it('is refused with its cause, and a pipe with no writer does not hang', () => {
    const cwd = folder();
    symlinkSync('loop.yml', join(cwd, 'loop.yml'));
    execFileSync('mkfifo', [join(cwd, 'pipe.yml')]);
    expect(failure(() => strict({}, ['pipe.yml', 'loop.yml'], { cwd })).issues).toMatchObject([
      { code: 'unreadable_file', message: expect.stringContaining('ELOOP') },
      { code: 'unreadable_file', message: expect.stringContaining('an empty pipe') },
    ]);
  });
});

describe('an object', () => {
  it('may come from another realm, or have no prototype', () => {
    const foreign = runInNewContext(
      "({ s: { v: { isa: 'HashRef[ArrayRef[Int]]' } }, c: { v: { a: [1] } } })",
    );
    expect(strict(foreign.s, foreign.c).v()).toEqual({ a: [1] });
    expect(valueAs('Int', Object.assign(Object.create(null), { v: 1 }))).toBe(1);
  });

  it('may be process.env', () => {
    expect(valueAs('HashRef[Str]', { v: process.env }).PATH).toBe(process.env.PATH);
  });
});

describe('a file as people save it', () => {
  const structure = {
    name: { isa: 'Str' },
    db: { tls: { isa: 'Bool' }, version: { isa: 'Str' }, motd: { isa: 'Str' } },
  };
  const expected = { name: 'Café €5', db: { tls: true, version: '1.10', motd: 'a\nb\n' } };
  const SAMPLES = {
    json: '{\n  "name": "Café €5",\n  "db": {\n    "tls": true,\n    "version": 1.10,\n    "motd": "a\\nb\\n"\n  }\n}\n',
    yml: 'name: Café €5\ndb:\n  tls: true\n  version: 1.10\n  motd: |\n    a\n    b\n',
    toml: 'name = "Café €5"\n[db]\ntls = true\nversion = "1.10"\nmotd = """\na\nb\n"""\n',
    pl: "{\n  name => 'Café €5',\n  db => {\n    tls => 'true',\n    version => 1.10,\n    motd => <<END },\na\nb\nEND\n}\n",
  };
  const utf16 = (text) => Buffer.from(text, 'utf16le');
  const SAVINGS = {
    'as it is': (text) => text,
    'with a BOM': (text) => `\ufeff${text}`,
    'as UTF-16LE with CRLF': (text) => utf16(`\ufeff${text.replaceAll('\n', '\r\n')}`),
    'as UTF-16BE': (text) => utf16(`\ufeff${text}`).swap16(),
    'as UTF-16LE with no BOM': utf16,
    'as Windows-1252': (text) => Buffer.from(text.replace('€', '\x80'), 'latin1'),
    'with CRLF': (text) => text.replaceAll('\n', '\r\n'),
    'with CR': (text) => text.replaceAll('\n', '\r'),
    'with blank lines': (text) => `\n\n${text.replace('\n', '\n\n  \n')}\n\n`,
    'with trailing blanks': (text) => text.replace(/(name|tls|version).*/g, '$& \t'),
  };
  const read = (name, content) =>
    strict(structure, name, { cwd: folder({ [name]: content }) }).to_hash();

  describe.each(Object.entries(SAMPLES))('in %s', (extension, sample) => {
    it.each(Object.entries(SAVINGS))('%s', (_, save) => {
      for (const name of [`a.${extension}`, `A.${extension.toUpperCase()}`, 'a.conf']) {
        expect(read(name, save(sample))).toEqual(expected);
      }
    });

    it('as text with a BOM and CRLF', () => {
      expect(strict(structure, `\ufeff${sample.replaceAll('\n', '\r\n')}`).to_hash()).toEqual(
        expected,
      );
    });

    it.each(['True', 'TRUE'])('with %s', (word) => {
      const action = () => read(`a.${extension}`, sample.replace('true', word));
      if (extension === 'yml' || extension === 'pl') expect(action()).toEqual(expected);
      else expect(failure(action).message).toContain('true and false are lower case');
    });
  });

  it.each([
    ['UTF-32', [0xff, 0xfe, 0, 0, 0x61, 0, 0, 0]],
    ['broken UTF-16LE', [0xff, 0xfe, 0x61, 0, 0x3a]],
    ['broken UTF-8', [0xef, 0xbb, 0xbf, 0x61, 0xe4]],
  ])('in %s is refused by name', (encoding, bytes) => {
    const action = () => dataOf('a.yml', Uint8Array.from(bytes));
    expect(problems(action)).toEqual(['unreadable_file']);
    expect(failure(action).message).toContain(encoding);
  });

  it.each([
    ['Windows-1252', 'gr\xf6\xdfe caf\xe9', []],
    ['Windows-1251', '\xcc\xe5\xec\xe5', ['doubtful_input']],
    ['UTF-8 with a stray byte', 'M\xc3\xbcller \xe9', ['doubtful_input']],
  ])('in %s is read as Windows-1252, with a warning if that is doubtful', (_, text, codes) => {
    const cwd = folder({ 'a.yml': Buffer.from(`v: ${text}`, 'latin1') });
    const { c, warnings } = lenient({ v: { isa: 'Str' } }, 'a.yml', { cwd });
    expect([c.v(), summary(warnings)]).toEqual([text, codes]);
  });

  it.each(['a:\xa01\nb: 2', '{"a": “b”}', 'a =\xa01', '{ a => ‘b’ }'])(
    'as pasted in %p names the odd character',
    (text) => {
      expect(failure(() => strict({}, text)).message).toContain(
        'a no-break space or a curly quote',
      );
    },
  );

  it('keeps a replacement character that it really holds', () => {
    expect(dataOf('a.yml', 'a: é\ufffd')).toEqual({ a: 'é\ufffd' });
  });
});

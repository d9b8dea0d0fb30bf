import fc from 'fast-check';
import { loadAsync, reload } from 'config-structured';
import { folder, write } from '../support/folder';
import { failure, lenient, problems, STRICT, strict, summary, valueAs } from '../support/loading';

const env = { A: 'a', N: '80', BLANK: '', NESTED: '${A}' };
const ON = { interpolate: true, env };
const text = { isa: 'Str' };
const secret = { isa: 'Str', sensitive: true };
const expand = (v, isa = 'Str', options = {}) => valueAs(isa, { v }, { ...ON, ...options });
const withDotenv = (content, options = {}) => ({
  ...ON,
  cwd: folder({ '.env': content }),
  dotenv: '.env',
  env_prefix: '',
  ...options,
});

describe('interpolation', () => {
  it.each([
    ['${A}-${N}', 'a-80'],
    ['${BLANK}', ''],
    ['${A:-x} ${BLANK:-x} ${NOPE:-x}', 'a x x'],
    ['${A-x} ${BLANK-x} ${NOPE-http://x}', 'a  http://x'],
    ['${NOPE:-${NEITHER:-${A}}}!', 'a!'],
    ['${A:-${NOPE}}', 'a'],
    ['${NOPE:-{"a": 1}}', '{"a": 1}'],
    ['${A:?why}', 'a'],
    ['$${A} pa$$word $HOME $ {A} }', '${A} pa$$word $HOME $ {A} }'],
    ['${NESTED}', '${A}'],
    ['${env:A}/${my-store:arn:${A}}', 'a/${arn:a}'],
  ])('makes of %p %p', (written, value) => {
    expect(expand(written, 'Str', { sources: { 'my-store': (ref) => `\${${ref}}` } })).toBe(value);
  });

  it('is converted like text from outside, at any depth, and leaves keys alone', () => {
    expect([expand('${N}', 'Port'), expand('${N},1', 'ArrayRef[Int]')]).toEqual([80, [80, 1]]);
    expect(expand({ '${A}': ['${N}'] }, 'HashRef[ArrayRef[Int]]')).toEqual({ '${A}': [80] });
  });

  it('works in defaults, refs and sections, and for a whole branch', () => {
    const structure = {
      a: { isa: 'Port', default: '${N}' },
      b: text,
      q: { isa: 'ArrayRef[Section]', fields: { u: text } },
      db: { h: text, p: text },
    };
    const low = {
      b: { source: 'store', ref: '${A}/${/a}' },
      q: [{ u: '${/q/1/u}' }, { u: '${/db/h}' }],
      db: '${json:${A}}',
    };
    const sources = { store: (ref) => ref, json: (h) => JSON.stringify({ h, p: '${A}' }) };
    expect(strict(structure, [low, { db: { h: 'high' } }], { ...ON, sources }).to_hash()).toEqual({
      ...{ a: 80, b: 'a/80', q: [{ u: 'high' }, { u: 'high' }] },
      db: { h: 'high', p: '${A}' },
    });
  });

  it("takes a setting's final value, and expands only what wins", () => {
    const structure = {
      url: text,
      host: text,
      list: { isa: 'ArrayRef[Int]' },
      copy: { isa: 'ArrayRef[Int]' },
    };
    const config = { url: 'http://${/host}', host: '${NOPE}', list: [1], copy: '${/list}' };
    const c = strict(structure, config, { ...ON, argv: ['--host=${A}'] });
    expect([c.url(), c.copy()]).toEqual(['http://${A}', [1]]);
  });

  it('leaves a blank result to the default, unless text is wanted', () => {
    expect(strict({ v: { isa: 'Bool', default: true } }, { v: '${BLANK}' }, ON).v()).toBe(true);
  });

  it('shares one fetch with references, asks at once, and reloads', async () => {
    const cwd = folder({ f: 'one' });
    const waiting = [];
    // Nothing is answered until all three are asked.
    const slow = jest.fn(
      (ref) =>
        new Promise(
          (answer) =>
            waiting.push(() => answer(ref)) === 3 && waiting.splice(0).forEach((send) => send()),
        ),
    );
    const config = {
      a: '${slow:x}${slow:y}${file:f}',
      b: { source: 'slow', ref: 'x' },
      c: '${slow:z}',
    };
    const c = await loadAsync({ a: text, b: text, c: text }, config, {
      ...STRICT,
      ...ON,
      cwd,
      sources: { slow },
    });
    expect([c.to_hash(), slow.mock.calls.length]).toEqual([{ a: 'xyone', b: 'x', c: 'z' }, 3]);
    expect(c.get_node('c').reference).toEqual({ source: 'slow', ref: 'z' });
    write(cwd, { f: 'two' });
    expect(await reload(c)).toEqual(['/a']);
  });

  it.each([
    ['${NOPE}', 'missing_value', 'NOPE is not set'],
    ['${BLANK:?ask ops}', 'missing_value', 'BLANK is not set; ask ops'],
    ['a${env:NOPE}', 'missing_value', "env 'NOPE' is not set"],
    ['${A', 'invalid_interpolation', 'never closed'],
    ['${A:-${N}', 'invalid_interpolation', 'never closed'],
    ['${}', 'invalid_interpolation', 'write $${'],
    ['${a b}', 'invalid_interpolation', 'write $${'],
    ['${A:-'.repeat(1e4), 'invalid_interpolation', 'nested too deeply'],
    ['${/vv}', 'invalid_interpolation', "no setting /vv; did you mean '/v'?"],
    ['${/v}', 'invalid_interpolation', '/v → /v'],
    ['a${fiel:x}', 'unreadable_reference', "did you mean 'file'?"],
    ['${file:gone}', 'unreadable_reference', 'file not found'],
  ])('finds a problem in %.20p', (written, code, words) => {
    expect(failure(() => expand(written)).issues).toMatchObject([
      { code, path: '/v', message: expect.stringContaining(words) },
    ]);
  });

  it('lists the steps of a loop at each of its settings', () => {
    const { issues } = failure(() =>
      strict({ tail: text, a: text, b: text }, { tail: '${/a}', a: '${/b}', b: 'x${/a}' }, ON),
    );
    expect(summary(issues)).toEqual([
      'missing_value /tail',
      'invalid_interpolation /a',
      'invalid_interpolation /b',
    ]);
    expect(issues[1].message).toContain('/a → /b → /a');
  });
});

describe('in a dotenv file', () => {
  it.each([
    ['V=${B}!\nB="${A}"', 'a!'],
    ["V='${A}'", '${A}'],
    ["B='${A}'\nV=${B}", '${A}'],
    ['A=dotenv\nV=${A}', 'a'],
    ['V=${BLANK}', 'config'],
    ['V_FILE=${A}.txt', 'file'],
  ])('%p gives %p', (content, value) => {
    const options = withDotenv(content);
    write(options.cwd, { 'a.txt': 'file' });
    expect(valueAs('Str', { v: 'config' }, options)).toBe(value);
  });

  it('serves a reference too, and expands nothing that is not read', () => {
    expect(valueAs('Str', { v: { source: 'env', ref: 'B' } }, withDotenv('B=${A}\nC=${'))).toBe(
      'a',
    );
  });

  it('a loop is a problem at the leaf', () => {
    expect(failure(() => valueAs('Str', {}, withDotenv('V=${B}\nB=${C}\nC=${B}'))).message).toMatch(
      /^\/v: .*B → C → B/,
    );
  });
});

describe('a secret', () => {
  const structure = (target) => ({ pw: { ...secret, env: 'PW' }, url: target });
  const options = withDotenv('VIA=x${/pw}', { env: { PW: 'hunter2' }, env_prefix: undefined });

  it.each(['u:${/pw}', '${VIA}', '${PW}', '${NOPE:-${/pw}}', { source: 'file', ref: '${/pw}' }])(
    'may not flow through %j into an open leaf',
    (url) => {
      const { issues, message } = failure(() => lenient(structure(text), { url }, options));
      expect([summary(issues), message]).toEqual([
        ['invalid_structure /url'],
        expect.stringContaining('mark it sensitive'),
      ]);
      expect(message).not.toContain('hunter2');
    },
  );

  it('flows into a sensitive one', () => {
    expect(strict(structure(secret), { url: 'u:${VIA}' }, options).url(true)).toBe('u:xhunter2');
  });

  it.each([
    '${/pw}',
    '${file:${/pw}}',
    'a${file:${/pw}}',
    '${hunter2',
    'a${PW:hunter2}',
    '${PW:hunter2}',
  ])('is in no message about %p', (url) => {
    const { c, warnings } = lenient(structure({ ...secret, isa: 'Int' }), { url }, options);
    expect(warnings).toHaveLength(1);
    expect(JSON.stringify([warnings, c.get_node('url')])).not.toContain('hunter2');
  });
});

describe('growth', () => {
  const chain = (count, written) => {
    const keys = Array.from({ length: count }, (_, n) => n).reverse();
    const config = Object.fromEntries(
      keys.map((n) => [`k${n}`, n === 0 ? 'x' : written(`\${/k${n - 1}}`)]),
    );
    return [Object.fromEntries(keys.map((n) => [`k${n}`, text])), config];
  };

  it('stops at 1 MiB in one value, whatever the policy', () => {
    expect(failure(() => lenient(...chain(40, (last) => last + last), ON)).issues[0].code).toBe(
      'limit_exceeded',
    );
    const lists = chain(40, (last) => [last, last]);
    for (const key of Object.keys(lists[0])) lists[0][key] = { isa: 'Any' };
    expect(failure(() => lenient(...lists, ON)).issues[0].code).toBe('limit_exceeded');
  });

  it('stops at 16 MiB in all', () => {
    expect(
      failure(() => lenient(...chain(20, () => '${BIG}'), { ...ON, env: { BIG: 'x'.repeat(1e6) } }))
        .message,
    ).toContain('16 MiB');
  });

  it('allows a chain of 10,000 settings, or of dotenv values', () => {
    expect(strict(...chain(10_000, (last) => last), ON).k9999()).toBe('x');
    const lines = Array.from({ length: 10_000 }, (_, n) => `K${n}=\${K${n + 1}}\n`);
    expect(
      valueAs(
        'Str',
        { v: '${K0}' },
        withDotenv(`${lines.join('')}K10000=x`, { env_prefix: undefined }),
      ),
    ).toBe('x');
  });
});

describe('without the option', () => {
  const warningsFor = (v, options) =>
    lenient({ v: { ...text, default: '${D}' } }, { v }, options).warnings;

  it('text that looks meant for it stays, with a warning', () => {
    const { c, warnings } = lenient({ v: secret }, 'v: a${DB_PASSWORD}');
    expect(c.v(true)).toBe('a${DB_PASSWORD}');
    expect(warnings).toMatchObject([
      { code: 'doubtful_input', path: '/v', message: expect.not.stringContaining('DB_PASSWORD') },
    ]);
    expect(warningsFor('a${DB_HOST}')[0].message).toContain('${DB_HOST}');
    expect(warningsFor('a', withDotenv('V=${A:-b}', { interpolate: undefined }))).toHaveLength(1);
  });

  it('other text gets none', () => {
    expect(
      [
        warningsFor('${A}', { interpolate: false }),
        warningsFor('${name} $HOME'),
        warningsFor(undefined),
        warningsFor('${A}', { env: { V: '${A}' }, env_prefix: '' }),
        warningsFor('a', withDotenv("V='${A}'", { interpolate: undefined })),
      ].flat(),
    ).toEqual([]);
    expect(problems(() => valueAs('Port', { v: '${N}' }, { env, interpolate: false }))).toEqual([
      'type_mismatch /v',
    ]);
  });
});

describe('any text', () => {
  const anyText = fc.string({ unit: fc.constantFrom(...'$${}:-?/aA é', '${') });

  it('with no ${ is never changed', () => {
    const property = fc.property(anyText, (given) => {
      const written = given.replaceAll(/\$+\{/g, '{');
      expect(expand(written, 'Str', { env: {} })).toBe(written);
    });
    fc.assert(property, { seed: 8, numRuns: 500 });
  });

  it('comes back as it was once it is escaped', () => {
    const property = fc.property(
      anyText,
      (given) =>
        void expect(
          expand(
            given.replaceAll('${', () => '$${'),
            'Str',
            { env: {} },
          ),
        ).toBe(given),
    );
    fc.assert(property, { seed: 9, numRuns: 500 });
  });
});

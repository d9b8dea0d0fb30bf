import { override } from 'config-structured';
import { lenient, problems, strict, summary, valueAs } from '../support/loading';

const web = {
  host: { isa: 'Str', default: 'h' },
  tls: { on: { isa: 'Bool' } },
  others: { isa: 'Rest[Int]' },
};

describe('a Rest', () => {
  it('takes the keys of all layers that its branch does not declare, and puts them back', () => {
    const c = strict({ web }, [
      { web: { a: '1', b: 2, gone: 1 } },
      { web: { b: 3, others: 4, 'x.y': 5, gone: null } },
    ]);
    const others = { a: 1, b: 3, others: 4, 'x.y': 5 };
    const whole = { host: 'h', tls: { on: false }, ...others };
    expect([c.web.others(), c.web.to_hash(), JSON.parse(JSON.stringify(c.web))]).toEqual([
      others,
      whole,
      whole,
    ]);
  });

  it('is empty with none', () => expect(strict({ web }, {}).web.others()).toEqual({}));

  it('masks each value if it is sensitive', () => {
    const c = strict(
      { others: { isa: 'Rest', sensitive: true } },
      { $schema: 's', a: { b: 'hunter2' } },
    );
    expect([c.to_hash(), c.to_hash(true)]).toEqual([
      { a: '************' },
      { a: { b: 'hunter2' } },
    ]);
  });

  it('takes placeholders, flags and overrides', () => {
    const c = strict(
      { web },
      { web: { a: '${N}' } },
      { interpolate: true, env: { N: '1' }, argv: ['--web.b', '2'] },
    );
    override(c, { web: { c: 3 } });
    expect(c.web.others()).toEqual({ a: 1, b: 2, c: 3 });
  });

  it.each(['p', '__proto__'])('does not take %s when it is given whole', (key) => {
    const w = { p: { isa: 'Str', sensitive: true }, o: { isa: 'Rest[Str]' } };
    const json = `{"${key}": "hunter2", "a": "b"}`;
    for (const options of [{ env: { W_O: json }, env_prefix: '' }, { argv: [`--w.o=${json}`] }]) {
      const { c, warnings } = lenient({ w }, { w: { p: 'pw' } }, options);
      expect([Object.entries(c.w.o()), summary(warnings)]).toEqual([
        [['a', 'b']],
        [`unknown_key /w/o/${key}`],
      ]);
    }
  });

  it('takes an element from each use of a flag', () => {
    const argv = ['--db.a=x', '--db.b=y,z', '--db.a=w'];
    const c = strict({ db: { more: { isa: 'Rest[ArrayRef[Str]]' } } }, {}, { argv });
    expect(c.db.more()).toEqual({ a: ['x', 'w'], b: ['y', 'z'] });
  });

  it('takes none of what was written for another variant', () => {
    const variants = { a: { x: { isa: 'Int' } }, b: {} };
    const v = { isa: 'Variant[t]', fields: { more: { isa: 'Rest' } }, variants };
    expect(
      strict({ v }, [{ v: { t: 'a', x: 1, y: 2 } }, { v: { t: 'b', z: 3 } }]).get('v'),
    ).toEqual({ t: 'b', z: 3 });
  });

  it("does not take another variant's secret, and advises on its other fields", () => {
    const variants = {
      a: { pw: { isa: 'Str', sensitive: true }, x: { isa: 'Int' } },
      b: { more: { isa: 'Rest' } },
    };
    const { c, warnings } = lenient(
      { v: { isa: 'Variant[t]', variants } },
      { v: { t: 'b', pw: 'hunter2', x: 1 } },
    );
    expect([c.get('v'), summary(warnings)]).toEqual([
      { t: 'b', x: 1 },
      ['advice /v/x', 'unknown_key /v/pw'],
    ]);
  });

  it.each([
    ['{"tls_on": 1}', 'advice /web/tls_on', "did you mean 'tls.on'?"],
    ['{"hots": 1}', 'advice /web/hots', "did you mean 'host'?"],
    ['{"a": "x"}', 'type_mismatch /web/others', 'at ["a"]'],
    ['{"tls.on": 1}', 'unknown_key /web/tls.on', 'as a mapping'],
    ['{"__proto__": 1}', 'unknown_key /web/__proto__', 'that key'],
  ])('has for %s the issue %s, with its line', (json, issue, words) => {
    const { warnings } = lenient({ web }, `{"web":\n${json}}`);
    expect([summary(warnings), warnings[0].origin.line, warnings[0].message]).toEqual([
      [issue],
      2,
      expect.stringContaining(words),
    ]);
  });

  it.each([
    [{ a: { isa: 'Rest' }, b: { isa: 'Rest[Str]' } }, 'invalid_structure /b'],
    [{ a: { isa: 'Maybe[Rest[Str]]' } }, 'invalid_isa /a'],
    [{ a: { isa: 'Rest[Section]', fields: {} } }, 'invalid_isa /a'],
  ])('cannot be declared as %j', (structure, problem) => {
    expect(problems(() => strict(structure, {}))).toEqual([problem]);
  });
});

describe('null', () => {
  it.each([
    ['HashRef[Int]', { b: 2 }],
    ['HashRef[Maybe[Int]]', { a: undefined, b: 2 }],
    ['HashRef', { a: null, b: 2 }],
  ])('under %s makes %j', (isa, value) => {
    expect(valueAs(isa, [{ v: { a: 1, b: 2 } }, { v: { a: null } }])).toStrictEqual(value);
  });

  it.each([
    ['Maybe[Port]', undefined],
    ['Maybe[Enum[a]]', undefined],
    ['Maybe[Str]', 'null'],
  ])('as a variable under %s is %p', (isa, value) => {
    expect(
      strict(
        { v: { isa, env: 'V', default: isa.includes('Port') ? 1 : 'a' } },
        {},
        { env: { V: 'null' } },
      ).v(),
    ).toBe(value);
  });

  it.each(['Maybe[Section]', 'Maybe[ArrayRef[Section]]'])(
    "as a %s's own variable turns it off, whatever else is set",
    (isa) => {
      const on_warning = jest.fn();
      const env = { S: 'null', S_A: '1', S_0_A: '1' };
      expect(
        strict(
          { s: { isa, fields: { a: { isa: 'Int' } } } },
          {},
          { env, env_prefix: '', on_warning },
        ).s(),
      ).toBeUndefined();
      expect(on_warning).not.toHaveBeenCalled();
    },
  );
});

it('a Duration that another setting gives keeps its length', () => {
  const structure = {
    a: { isa: 'Duration[s]', default: 30 },
    b: { isa: 'Duration[s]', default: '${/a}' },
  };
  const more = {
    c: { isa: 'ArrayRef[Duration[s]]', default: ['${/a}'] },
    d: { isa: 'ArrayRef[Duration[m]]', default: '${/c}' },
  };
  expect(strict({ ...structure, ...more }, {}, { interpolate: true }).to_hash()).toEqual({
    a: 30_000,
    b: 30_000,
    c: [30_000],
    d: [30_000],
  });
});

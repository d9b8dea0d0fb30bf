import fc from 'fast-check';
import { ConfigError } from 'config-structured';
import { failure, problems, valueAs } from '../support/loading';
import { INVALID, TYPES as types, VALID } from './cases';

describe('the isa parser', () => {
  it.each(VALID.map((row) => [row[0], row]))('reads %p', (isa, [, , taken, refused]) => {
    expect(valueAs(isa, { v: taken }, { types })).toEqual(taken);
    if (refused !== undefined) {
      expect(problems(() => valueAs(isa, { v: refused }, { types }))).toEqual([
        refused === null ? 'missing_value /v' : 'type_mismatch /v',
      ]);
    }
  });

  it.each(INVALID)('refuses %p: %s', (isa, words) => {
    const { issues } = failure(() => valueAs(isa, {}, { types }));
    expect(issues).toMatchObject([{ code: 'invalid_isa', path: '/v' }]);
    expect(issues[0].message.split(';')[0]).toBe(`/v: invalid isa '${isa}': ${words}`);
  });

  it('refuses a pattern that does not compile', () => {
    expect(problems(() => valueAs("StrMatch['(']", {}))).toEqual(['invalid_isa /v']);
  });

  it.each(
    Object.entries({
      string: 'Str',
      Boolean: 'Bool',
      number: 'Num',
      integer: 'Int',
      array: 'ArrayRef',
      object: 'HashRef',
    }),
  )('suggests for %s our %s', (theirs, ours) =>
    expect(failure(() => valueAs(theirs, {})).message).toContain(`did you mean '${ours}'?`),
  );

  it.each([
    ['Str?', 'Maybe[Str]'],
    ['?Int', 'Maybe[Int]'],
    ['string?', 'Maybe[Str]'],
    ['ArrayRef[Str]?', 'Maybe[ArrayRef[Str]]'],
    ['ArrayRef[Url?]', 'Maybe[Url]'],
  ])('tells %s to be %s', (theirs, ours) =>
    expect(failure(() => valueAs(theirs, {})).message).toContain(`write ${ours}`),
  );

  it('refuses a type that is nested too deeply for the stack', () => {
    const isa = `${'ArrayRef['.repeat(50_000)}Int${']'.repeat(50_000)}`;
    expect(failure(() => valueAs(isa, {})).message).toContain('100 levels');
  });

  it('returns or gives a ConfigError for any string', () => {
    const names = [
      'Str',
      'Int',
      'Undef',
      'ArrayRef',
      'HashRef',
      'Maybe',
      'Enum',
      'Dict',
      '__proto__',
    ];
    const token = fc.constantFrom(...names, ...'[]|, \'"=', '=>');
    const isa = fc.oneof(fc.string({ unit: 'binary' }), fc.string({ unit: token, maxLength: 8 }));
    const outcomes = new Set();
    const property = fc.property(isa, (text) => {
      try {
        valueAs(text, { v: 1 });
        outcomes.add('value');
      } catch (error) {
        if (!(error instanceof ConfigError)) throw error;
        outcomes.add(error.issues[0].code);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 3000 });
    expect(outcomes).toEqual(new Set(['value', 'invalid_isa', 'type_mismatch']));
  });
});

/* A converted schema, compared with the library that it was written for. */
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import convict from 'convict';
import fc from 'fast-check';
import { load } from 'config-structured';
import { compileModules, converted } from '../../support/init';
import convictSchema from './schemas/convict.cjs';
import zodSchema from './schemas/zod.cjs';

const TEXTS = [
  'a',
  'ab',
  'abcdef',
  'A B',
  'auto',
  'shop',
  'json',
  'very quiet',
  "won't",
  'TLSv1.3',
];
const FORMATTED = ['a@b.example', '192.0.2.7', '123e4567-e89b-42d3-a456-426614174000'];
const NUMBERS = [-5, -1, 0, 0.5, 1, 2, 2.5, 11, 80, 301, 303, 65535, 65536];
const LISTS = [[], ['a'], [{ host: 'a' }], [{ host: '' }], [[]]];
const MAPPINGS = [{ at: 'a' }, { a: { host: 'a' } }, { driver: 'tmp' }, { driver: 'gcs' }];

const isMapping = (value) => Object.prototype.toString.call(value) === '[object Object]';

/** The paths of the leaves and sections of a structure. */
const pathsOf = (branch, keys = []) =>
  Object.entries<{ isa?: unknown; fields?: object }>(branch).flatMap(([key, node]) => {
    const path = [...keys, key];
    if (typeof node.isa !== 'string') return pathsOf(node, path);
    return [[path, node.isa], ...(node.isa === 'Section' ? pathsOf(node.fields, path) : [])];
  });

/** A copy in which `undefined` removes the key. */
function withValue(data, [key, ...rest]: string[], value) {
  const { [key]: old, ...others } = data;
  if (rest.length > 0)
    return { ...others, [key]: withValue(isMapping(old) ? old : {}, rest, value) };
  return value === undefined ? others : { ...others, [key]: value };
}

/** The migration guide says that `null` becomes `undefined`. */
function withoutNulls(value) {
  if (Array.isArray(value)) return Array.from(value, withoutNulls);
  if (!isMapping(value)) return value instanceof RegExp ? String(value) : (value ?? undefined);
  const entries = Object.entries(value).map(([key, part]) => [key, withoutNulls(part)]);
  return Object.fromEntries(entries.filter(([, part]) => part !== undefined));
}

function outcome(read) {
  try {
    return withoutNulls(read());
  } catch (error) {
    if (error instanceof TypeError) return 'crashed';
    return 'refused';
  }
}

/**
 * The guide says that a scalar is converted to the declared type, so 80 is text under `Str`, and 0
 * and 1 are booleans under `Bool`. Those values are left out, and all others are tried everywhere.
 */
function valuesFor(isa) {
  const takesText = /Str|Enum/.test(isa) && !/Ref\[/.test(isa);
  const numbers = NUMBERS.filter((n) => !(isa.includes('Bool') && (n === 0 || n === 1)));
  const isConverted = takesText && !isa.includes('Enum');
  return [
    ...[...TEXTS, ...FORMATTED, ...LISTS, ...MAPPINGS, undefined],
    ...(isConverted ? [] : [...numbers, true, false]),
    null,
  ];
}

function compare({ structure, options }, base, peer, differs) {
  const ours = (config, env = {}) =>
    outcome(() => load({ ...options, structure, config, env, strict: true }).to_hash(true));
  const candidates = pathsOf(structure).flatMap(([path, isa]) =>
    valuesFor(isa)
      .filter((value) => !differs?.(isa, value, path.join('.')))
      .map((value) => [path, value]),
  );
  const configOf = (some) =>
    some.reduce((data, [path, value]) => withValue(data, path, value), base);
  const outcomes = new Map();
  const theirs = (config) => {
    const json = JSON.stringify(config);
    if (!outcomes.has(json))
      outcomes.set(
        json,
        outcome(() => peer(config)),
      );
    return outcomes.get(json);
  };
  const isAccepted = (edit) => theirs(configOf([edit])) !== 'refused';
  // The guide says that `null` counts as not set, where the library may have refused it.
  const edits = candidates.filter((edit) => edit[1] !== null || isAccepted(edit));
  const accepted = edits.filter(isAccepted);
  const differences = (inputs) =>
    inputs.filter((some) => !isDeepStrictEqual(ours(configOf(some)), theirs(configOf(some))));
  return { ours, edits, accepted, differences };
}

const mixturesOf = (edits) =>
  fc.sample(fc.array(fc.constantFrom(...edits), { minLength: 2, maxLength: 12 }), {
    seed: 1,
    numRuns: 100,
  });

const runConvict = (config, env = {}) =>
  convict(convictSchema, { env, args: [] })
    .load(structuredCopy(config))
    .validate({ allowed: 'strict' })
    .getProperties();

/** convict changes what it is given. */
const structuredCopy = (data) => JSON.parse(JSON.stringify(data));

const CONVICT_BASE = { owner: 'me', db: { password: 'hunter2' } };

describe.each([
  {
    name: 'convict',
    base: CONVICT_BASE,
    peer: runConvict,
    differs: (isa, value, path) =>
      // The guide says that convict splits, parses or casts any text for these formats.
      (typeof value === 'string' && /^(Bool|ArrayRef|HashRef)$|^(Maybe\[)?Num/.test(isa)) ||
      (typeof value === 'string' && /^\d/.test(value) && /Int|Port/.test(isa)) ||
      // It also says that convict throws a TypeError for a mapping under another format.
      (isMapping(value) && isa !== 'HashRef') ||
      // The comment at this leaf says that convict added keys to the default.
      (isMapping(value) && path === 'http.headers'),
  },
  {
    name: 'zod',
    base: {
      ...{ name: 'a', slug: 'a', tracing: true, limits: { workers: 1 } },
      ...{ db: { password: 'hunter2' }, primary: { host: 'a' } },
    },
    peer: (config) => zodSchema.parse(config),
    differs: undefined,
  },
])('a converted $name schema', ({ name, base, peer, differs }) => {
  let result, comparison;
  beforeAll(() => {
    result = converted(join(__dirname, 'schemas', `${name}.cjs`));
    comparison = compare(result, base, peer, differs);
  });

  it('has at least 40 settings', () =>
    expect(pathsOf(result.structure).length).toBeGreaterThan(39));

  it('compiles', () => expect(compileModules(result.text)).toEqual([]));

  it('is tried on many inputs that the library accepts, and many that it refuses', () => {
    const { edits, accepted } = comparison;
    expect(Math.min(accepted.length, edits.length - accepted.length)).toBeGreaterThan(200);
  });

  it('gives the same values and refusals for each value at each setting', () => {
    expect(comparison.differences(comparison.edits.map((edit) => [edit]))).toEqual([]);
  });

  it('gives the same values for seeded mixtures of good values', () => {
    expect(comparison.differences(mixturesOf(comparison.accepted))).toEqual([]);
  });

  it('refuses an unknown key, as the library does', () => {
    expect(comparison.differences([[[['unknown'], 1]]])).toEqual([]);
  });

  if (name !== 'convict') return;

  it.each([
    { NODE_ENV: 'test', PORT: '80', OFFSET: '-7', TIMEOUT: '0.25', SAMPLE: '1' },
    { COMPRESS: 'false', ORIGINS: 'a,b', DB_HOST: 'db1', DB_PASSWORD: '007', OWNER: 'you' },
    { NODE_ENV: 'staging' },
    { PORT: '70000' },
  ])('reads %j as convict does', (env) => {
    expect(comparison.ours(base, env)).toEqual(outcome(() => runConvict(base, env)));
  });
});

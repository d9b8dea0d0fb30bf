/* What the author of a structure may get wrong. Each mistake changes one leaf or section. */
const { TAG } = require('./shape.cjs');

const set = (keys) => (declared) => ({ ...declared, ...keys });
const without = (key) => (declared) => ({ ...declared, [key]: undefined });
const setFields = (fields) => (declared) => ({
  ...declared,
  fields: { ...declared.fields, ...fields },
});

const OF_LEAVES = [
  set({ isa: 'Strr' }),
  set({ isa: 'ArrayRef[' }),
  set({ isa: 5 }),
  set({ isa: 'Rest[Str]' }),
  set({ env: 5 }),
  set({ sensitve: true }),
  set({ secret: true }),
  set({ optional: true }),
  set({ unit: 'ms', x_unit: 'ms' }),
  set({ inner: { isa: 'Str' } }),
  set({ inner: { deeper: { isa: 'Str' } } }),
  ({ isa }) => ({ type: isa, default: 1 }),
  ({ isa }) => isa,
  () => ({ default: 1 }),
];

const OF_SECTIONS = [
  without('fields'),
  setFields({ first: { isa: 'Rest[Str]' }, second: { isa: 'Rest[Str]' } }),
  setFields({ 'a b': { isa: 'Str' } }),
];

const OF_VARIANTS = [
  without('variants'),
  set({ isa: 'Variant[then]' }),
  setFields({ [TAG]: 's3' }),
  setFields({ [TAG]: { isa: 'Enum[s3]' } }),
  setFields({ [TAG]: { sensitive: true } }),
  setFields({ token: { isa: 'Str' }, more: { isa: 'Rest[Str]' } }),
];

function withMistake(random, declared) {
  if (declared.variants) return random.pick([...OF_VARIANTS, ...OF_SECTIONS])(declared);
  return random.pick(declared.fields ? OF_SECTIONS : OF_LEAVES)(declared);
}

module.exports = { withMistake };

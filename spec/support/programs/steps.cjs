/* What a program does after its load: overrides, their restoring, and reloads. */
const { isMapping } = require('./data.cjs');
const { patternsOf } = require('./shape.cjs');
const { groupData, valueFor } = require('./values.cjs');

function randomOverride(draft) {
  const { random, shape, rates } = draft;
  const groups = [...patternsOf(shape)].filter(({ node, keys }) => node.fields && keys.length > 0);
  const { node, keys } = (random.chance(0.25) && random.pick(groups)) || { node: shape, keys: [] };
  // An override asks no source, so most of those with a reference would only be refused.
  const override = groupData(draft, node, { literal: random.chance(0.75) });
  const at = keys.map((key) => (key === '*' ? random.pick(['0', 'main']) : key));
  return random.chance(rates.bad / 2) ? { override: [] } : { override, ...(at[0] && { at }) };
}

/** Sets or removes what a variable or a flag also aims at, or a section or an item above that. */
function rivalOverride(draft) {
  const { random } = draft;
  const { node, keys, trail } = random.pick(draft.targets);
  const nodes = [...trail, node];
  const list = trail.findIndex(({ kind }) => kind === 'list');
  const depth = random.between(1, list < 0 ? keys.length : list);
  const isRemovable = nodes[depth].optional || nodes[depth - 1].kind === 'map';
  const value = random.chance(isRemovable ? 0.6 : 0.1)
    ? null
    : valueFor(draft, nodes[depth], { literal: true });
  return { override: keys.slice(0, depth).reduceRight((inner, key) => ({ [key]: inner }), value) };
}

/** The same data with one part blank or missing, or with the keys of one mapping reversed. */
function edited(random, data) {
  if (!isMapping(data) || Object.keys(data).length === 0) return '';
  const key = random.pick(Object.keys(data));
  if (random.chance(0.7)) return { ...data, [key]: edited(random, data[key]) };
  if (random.chance(0.5)) return { ...data, [key]: undefined };
  return Object.fromEntries(Object.entries(data).reverse());
}

/** New contents for some variables, files and answers. `null` removes one. */
function randomReload({ random, changes, inputs }) {
  const reload = {};
  for (const { table, name, make } of random.some(changes, random.between(1, 3))) {
    const edit = () => edited(random, inputs[table][name]);
    const value = random.chance(0.12) ? null : random.either(make, make, edit);
    (reload[table] ??= {})[name] = value ?? null;
  }
  return { reload };
}

function randomSteps(draft) {
  const { random } = draft;
  let overrides = 0;
  return random.times(0, draft.rates.steps, () => {
    if (overrides > 0 && random.chance(0.3)) return { restore: random.between(0, overrides - 1) };
    if (random.chance(0.4)) return randomReload(draft);
    overrides++;
    return draft.targets.length > 0 && random.chance(0.4)
      ? rivalOverride(draft)
      : randomOverride(draft);
  });
}

module.exports = { randomSteps };

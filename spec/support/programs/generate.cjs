/*
 * Makes seeded random programs. A program is plain JSON, which `run.cjs` runs:
 *
 *   call       'load' or 'loadAsync'; with `positional`, as `load(structure, config, options)`
 *   structure  As `load` takes it
 *   config     Each layer is `{ object }`, `{ text, format }`, `{ file }` or `{ layers }`
 *   options    Those that are data. `argv` is one of them
 *   env        The variables
 *   files      Each file's text, or data that is written in the format of the file's name
 *   sources    The kind of each source: 'sync', 'async' or 'batch'
 *   answers    What the sources give for each ref
 *   rules      The name of the rule for each path
 *   hooks      The patterns that have hooks
 *   steps      After the load: `{ override, at }`, `{ restore }` or `{ reload }`
 */
const { isMapping } = require('./data.cjs');
const choose = require('./options.cjs');
const { addVariable, randomFlag } = require('./outside.cjs');
const { Random } = require('./random.cjs');
const { patternsOf, randomShape } = require('./shape.cjs');
const { provide } = require('./stand-ins.cjs');
const { structureOf } = require('./structure.cjs');
const { groupData } = require('./values.cjs');

/** A few programs would be so large that they took most of the time. */
const MOST_CHARACTERS = 3000;

/** How often each feature occurs. Programs differ in this, so that some use a few features heavily. */
function randomRates(random) {
  return {
    bad: random.pick([0, 0, 0, 0.02, 0.08]),
    blank: random.pick([0, 0.04, 0.2]),
    default: random.pick([0.1, 0.4, 0.8]),
    density: random.pick([0.3, 0.6, 0.9]),
    link: random.pick([0, 0, 0, 0.2]),
    nesting: random.pick([0.2, 0.6, 0.9]),
    odd: random.pick([0, 0, 0, 0.2]),
    ownVariable: random.pick([0, 0.1, 0.5]),
    reference: random.pick([0, 0.1, 0.35]),
    rest: random.pick([0, 0.1, 0.5]),
    section: random.pick([0.3, 0.7, 1]),
    sensitive: random.pick([0, 0.2, 0.5]),
    sharing: random.pick([0, 0.05, 0.4]),
    template: random.pick([0, 0, 0.01, 0.12, 0.35]),
    variant: random.pick([0, 0.4, 0.9]),
  };
}

function randomSources(random, isAsync) {
  if (random.chance(0.1)) return {};
  const kind = () =>
    random.chance(isAsync ? 0.8 : 0.02) ? random.pick(['async', 'batch', 'batch']) : 'sync';
  const names = [
    'store',
    ...random.some(['vault', 'vault', 'vault', 'file', 'env'], random.between(0, 1)),
  ];
  return Object.fromEntries(names.map((name) => [name, kind()]));
}

function randomLayer(draft, index) {
  const { random, shape } = draft;
  const complete = index === 0 && random.chance(0.85);
  const data = () => groupData(draft, shape, { complete });
  const extension = random.pick(['yml', 'yml', 'yaml', 'json', 'json', 'toml', 'pl', 'custom']);
  const file = (name) => provide(draft, 'files', `${name}.${extension}`, data);
  if (random.chance(0.55)) return { object: data() };
  if (random.chance(0.15)) return { text: data(), format: random.pick(['yml', 'json']) };
  const filename = `app${index}.${extension}`;
  file(`app${index}`);
  if (random.chance(0.8)) return { file: filename };
  const [suffix, names] = random.pick([
    ['.production', { environments: ['local', 'production', null] }],
    ['_production', { mode: 'production, local' }],
  ]);
  file(`app${index}${suffix}`);
  return { layers: { filename, ...names, ...(random.chance(0.3) && { data: data() }) } };
}

function randomOverride(draft) {
  const { random, shape, rates } = draft;
  const groups = [...patternsOf(shape)].filter(({ node, keys }) => node.fields && keys.length > 0);
  const { node, keys } = (random.chance(0.25) && random.pick(groups)) || { node: shape, keys: [] };
  // An override asks no source, so most of those with a reference would only be refused.
  const override = groupData(draft, node, { literal: random.chance(0.75) });
  const at = keys.map((key) => (key === '*' ? random.pick(['0', 'main']) : key));
  return random.chance(rates.bad / 2) ? { override: [] } : { override, ...(at[0] && { at }) };
}

/** New contents for some variables, files and answers. `null` removes one. */
function randomReload({ random, changes }) {
  const reload = {};
  for (const { table, name, make } of random.some(changes, random.between(0, 4))) {
    const value = random.chance(0.75) ? make() : random.pick([null, '']);
    (reload[table] ??= {})[name] = value ?? null;
  }
  return { reload };
}

function randomSteps(draft) {
  const { random } = draft;
  let overrides = 0;
  return random.times(0, random.pick([0, 2, 5]), () => {
    if (overrides > 0 && random.chance(0.3)) return { restore: random.between(0, overrides - 1) };
    if (random.chance(0.4)) return randomReload(draft);
    overrides++;
    return randomOverride(draft);
  });
}

function isEmpty(part) {
  return (isMapping(part) || Array.isArray(part)) && Object.keys(part).length === 0;
}

function randomProgram(random) {
  const isAsync = random.chance(0.4);
  const draft = {
    random,
    rates: randomRates(random),
    sources: randomSources(random, isAsync),
    inputs: { env: {}, files: {}, answers: {} },
    changes: [],
    references: [],
    targets: [],
  };
  const options = (draft.options = {
    ...choose.policyOptions(draft),
    ...choose.variableOptions(draft),
  });
  draft.shape = randomShape(draft);
  if (random.chance(0.25)) options.renamed = choose.randomRenames(draft);
  if (random.chance(0.35)) options.merge = choose.randomMerges(draft);
  const structure = structureOf(draft, draft.shape.fields);
  random.times(0, random.pick([0, 3, 8]), () => addVariable(draft));
  if (random.chance(0.4)) options.argv = random.times(1, 4, () => randomFlag(draft)).flat();
  const config = random.times(random.chance(0.95) ? 1 : 0, 3, (index) => randomLayer(draft, index));
  const usesCustomType = [...patternsOf(draft.shape)].some(({ node }) => node.type?.isCustom);
  const parts = Object.entries({
    call: isAsync ? 'loadAsync' : 'load',
    positional: random.chance(0.1),
    structure,
    config,
    options,
    types: usesCustomType,
    rules: random.chance(0.15) && choose.randomRules(draft),
    hooks: random.chance(0.15) && choose.randomHooks(draft),
    steps: randomSteps(draft),
    sources: draft.sources,
    ...draft.inputs,
  });
  const used = parts.filter(([, part]) => part !== false && !isEmpty(part));
  return Object.fromEntries(used);
}

/** The program with this number in the series of this seed. */
function generateProgram(seed, number) {
  const random = new Random(seed, number);
  for (;;) {
    const text = JSON.stringify(randomProgram(random));
    if (text.length <= MOST_CHARACTERS) return JSON.parse(text);
  }
}

module.exports = { generateProgram };

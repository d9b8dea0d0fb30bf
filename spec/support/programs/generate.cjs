/*
 * Makes seeded random programs. A program is plain JSON, which `run.cjs` runs:
 *
 *   call       'load' or 'loadAsync'; with `positional`, as `load(structure, config, options)`
 *   structure  As `load` takes it; with `structure_format`, it is given as text
 *   config     Each layer is `{ object }`, `{ text, format }`, `{ file }`, `{ layers }` or `{}`
 *   options    Those that are data. `argv` is one of them
 *   signal     'live' or 'aborted'
 *   env        The variables; with `caseless`, they ignore case as on Windows
 *   files      Each file's text, or data that is written in the format of the file's name
 *   sources    The kind of each source: 'sync', 'async', 'batch', 'down' or 'malformed'
 *   answers    What the sources give for each ref
 *   rules      The name of the rule for each path
 *   hooks      The name of the hook for each pattern
 *   types      Whether it has custom types
 *   reads      Paths to `get`, beside those of the settings that are there
 *   steps      After the load: `{ override, at }`, `{ restore }` or `{ reload }`
 */
const { randomConfig } = require('./config.cjs');
const { isMapping } = require('./data.cjs');
const choose = require('./options.cjs');
const { addVariable, randomFlag } = require('./outside.cjs');
const { Random } = require('./random.cjs');
const { randomRates } = require('./rates.cjs');
const { patternsOf, randomShape, randomTarget, slashed } = require('./shape.cjs');
const { randomSteps } = require('./steps.cjs');
const { structureOf } = require('./structure.cjs');

/** A few programs would be so large that they took most of the time. */
const MOST_CHARACTERS = 3000;

const ASYNC_KINDS = [...Array(7).fill('async'), ...Array(11).fill('batch'), 'down', 'malformed'];

function randomSources(random, isAsync) {
  if (random.chance(0.1)) return {};
  const kind = () => (random.chance(isAsync ? 0.8 : 0.02) ? random.pick(ASYNC_KINDS) : 'sync');
  const names = [
    'store',
    ...random.some(['vault', 'vault', 'vault', 'file', 'env'], random.between(0, 1)),
  ];
  return Object.fromEntries(names.map((name) => [name, kind()]));
}

/** A path that may lead into a section that is off, another variant, a missing item or nowhere. */
function randomRead(draft) {
  const { keys } = randomTarget(draft);
  if (draft.random.chance(0.1)) keys.push('no');
  return draft.random.chance(0.5) ? slashed(keys) : keys.join('.');
}

function isEmpty(part) {
  return (isMapping(part) || Array.isArray(part)) && Object.keys(part).length === 0;
}

function randomProgram(random, rates) {
  const isAsync = random.chance(rates.async);
  const draft = {
    random,
    rates,
    sources: randomSources(random, isAsync),
    inputs: { env: {}, files: {}, answers: {} },
    changes: [],
    references: [],
    secrets: [],
    targets: [],
  };
  const options = (draft.options = {
    ...choose.policyOptions(draft),
    ...choose.variableOptions(draft),
  });
  draft.shape = randomShape(draft);
  if (random.chance(rates.renamed)) options.renamed = choose.randomRenames(draft);
  if (random.chance(rates.merge)) options.merge = choose.randomMerges(draft);
  const structure = structureOf(draft, draft.shape.fields);
  random.times(rates.variables >> 2, rates.variables, () => addVariable(draft));
  if (rates.flags > 0) options.argv = random.times(0, rates.flags, () => randomFlag(draft)).flat();
  const config = randomConfig(draft);
  const usesCustomType = [...patternsOf(draft.shape)].some(({ node }) => node.type?.isCustom);
  const parts = Object.entries({
    call: isAsync ? 'loadAsync' : 'load',
    positional: random.chance(0.1),
    structure,
    structure_format: random.chance(0.08) && random.pick(['yml', 'json']),
    config,
    options,
    signal: isAsync && random.chance(0.1) && (random.chance(0.9) ? 'live' : 'aborted'),
    caseless: random.chance(0.06),
    reads: random.times(0, 2, () => randomRead(draft)),
    types: usesCustomType,
    rules: random.chance(rates.rules) && choose.randomRules(draft),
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
  const rates = randomRates(random);
  for (;;) {
    const text = JSON.stringify(randomProgram(random, rates));
    if (text.length <= MOST_CHARACTERS) return JSON.parse(text);
  }
}

module.exports = { generateProgram };

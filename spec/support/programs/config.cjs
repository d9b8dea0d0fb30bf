/* The layers of a program's `config`, in each of the forms that `load` takes. */
const { isMapping, mapValues } = require('./data.cjs');
const { provide, provideVariable } = require('./stand-ins.cjs');
const { groupData } = require('./values.cjs');

const EXTENSIONS = ['yml', 'yml', 'yaml', 'json', 'json', 'toml', 'pl', 'custom'];

/** Has a Perl file get some of its words from a variable or a param. */
function withExpressions(draft, data) {
  if (isMapping(data)) return mapValues(data, (part) => withExpressions(draft, part));
  if (typeof data !== 'string' || !/^\w+$/.test(data) || draft.random.chance(0.7)) return data;
  if (draft.random.chance(0.3)) return { $perl: `base() . '${data}'` };
  const name = `APP_P${draft.random.serial()}`;
  provideVariable(draft, name, () => data);
  return { $perl: `$ENV{${name}}` };
}

function randomLayer(draft, index) {
  const { random, rates, shape } = draft;
  const complete = index === 0 && random.chance(0.85);
  const data = () => groupData(draft, shape, { complete });
  if (index > 0 && random.chance(0.02)) return {};
  if (random.chance(0.5)) return { object: data() };
  if (random.chance(0.15)) return { text: data(), format: random.pick(['yml', 'json']) };
  const extension = random.pick(EXTENSIONS);
  const content = extension === 'pl' ? () => withExpressions(draft, data()) : data;
  const write = (name) => provide(draft, 'files', `${name}.${extension}`, content);
  const filename = `app${index}.${extension}`;
  if (!random.chance(rates.bad)) write(`app${index}`);
  if (random.chance(0.8)) return { file: filename };
  const [suffix, options] = random.pick([
    ['.production', { environments: ['local', 'production', null] }],
    ['_production', { mode: 'production, local' }],
    ['.production', { environment: 'production', require_all_files: true }],
    ['.unread', {}],
  ]);
  if (random.chance(0.8)) write(`app${index}${suffix}`);
  return { layers: { filename, ...options, ...(random.chance(0.3) && { data: data() }) } };
}

function randomConfig(draft) {
  const count = draft.random.chance(0.95) ? draft.random.between(1, 3) : 0;
  return Array.from({ length: count }, (_, index) => randomLayer(draft, index));
}

module.exports = { randomConfig };

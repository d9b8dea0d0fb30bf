/* Takes one measurement in a process of its own: `node measure.cjs WORK LIBRARY ARGUMENT`. */
const assert = require('node:assert');
const contenders = require('./contenders.cjs');
const { dataOf, flatten, HOST, shapeOf } = require('./settings.cjs');

const [work, name, argument] = process.argv.slice(2);
const { define, load, read } = contenders[name];
const now = () => Number(process.hrtime.bigint());

/** Milliseconds from before the library is loaded to the first value. */
async function cold(loadLibrary, adapt = (definition) => definition) {
  const shape = shapeOf(30);
  const start = now();
  const library = await loadLibrary();
  const host = read(load(library, adapt(define(library, shape)), argument));
  const time = (now() - start) / 1e6;
  assert.equal(host, HOST);
  return { time };
}

/** Nanoseconds for one call, once it has been optimised. Each result is used. */
function hot(call, calls) {
  const round = () => {
    const start = now();
    for (let index = 0; index < calls; index++) if (call() !== HOST) assert.fail('a wrong value');
    return (now() - start) / calls;
  };
  return Array.from({ length: 7 }, round)
    .slice(2)
    .sort((a, b) => a - b)[2];
}

function loader(leaves) {
  const library = require(name);
  const shape = shapeOf(leaves);
  const [definition, data] = [define(library, shape), dataOf(shape)];
  return () => load(library, definition, data);
}

/** A load with a glob hook, a hook for each tenth leaf and an unknown key for each tenth. */
function scale() {
  const [layout, leaves] = argument.split(':');
  const library = require(name);
  const shape = shapeOf(Number(leaves));
  const hook = { on_load() {}, on_access() {} };
  const nested = { structure: define(library, shape), config: dataOf(shape) };
  for (const section of Object.values(nested.config)) section.kye1 = 'unknown';
  const wide = layout === 'wide';
  const inputs = wide
    ? { structure: flatten(nested.structure), config: flatten(nested.config) }
    : nested;
  const paths = Object.keys(shape).map((section) => `/${section}${wide ? '_' : '/'}key1`);
  const hooks = Object.fromEntries(['/**/*key2', ...paths].map((path) => [path, hook]));
  let warnings = 0;
  const options = { ...inputs, hooks, on_warning: () => warnings++ };

  library.load({ structure: { a: { isa: 'Bool' } }, config: {}, hooks: { '/*': hook } });
  global.gc();
  const before = process.memoryUsage().heapUsed;
  const start = now();
  const config = library.load(options);
  const time = (now() - start) / 1e6;
  global.gc();
  const memory = (process.memoryUsage().heapUsed - before) / 2 ** 20;
  assert.equal(warnings, leaves / 10);
  assert.equal(config.get(wide ? 'db_host' : 'db.host'), HOST);
  return { time, memory };
}

const WORKS = {
  require: () => cold(() => require(name)),
  features: () =>
    cold(
      () => require(name),
      (structure) => ({ ...structure, replicas: { isa: 'ArrayRef[Str]|Undef', env: 'REPLICAS' } }),
    ),
  async import() {
    // Starts the ES module loader, which an application has running before it imports anything.
    const { importPackage } = await import('./import.mjs');
    return cold(() => importPackage(name));
  },
  warm() {
    const loadOnce = loader(100);
    return { time: hot(() => read(loadOnce()), 500) / 1e3 };
  },
  read() {
    const config = loader(30)();
    const held = argument === 'held' && config.db.host;
    const call = {
      usual: () => read(config),
      held: () => held(),
      get: () => config.get('db.host'),
    };
    return { time: hot(call[argument], 1_000_000) };
  },
  scale,
  yaml() {
    const text = Array.from({ length: Number(argument) }, (_, n) => `  key${n}: ${n}\n`).join('');
    const start = now();
    const config = load(require(name), { v: { isa: 'HashRef[Int]' } }, `v:\n${text}`);
    const time = (now() - start) / 1e6;
    assert.equal(Object.keys(config.v()).length, Number(argument));
    return { time };
  },
};

Promise.resolve(WORKS[work]()).then((result) => console.log(JSON.stringify(result)));

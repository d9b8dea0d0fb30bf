/* Takes one measurement in a process of its own: `node measure.cjs WORK LIBRARY ARGUMENT [FOLDER]`. */
const assert = require('node:assert');
const contenders = require('./contenders.cjs');
const { dataOf, flatten, HOST, shapeOf } = require('./settings.cjs');

const [work, name, argument, home = name] = process.argv.slice(2);
const { define, load, read } = contenders[name];
const now = () => Number(process.hrtime.bigint());

/** Milliseconds from before the library is loaded to the first value. */
function cold() {
  const shape = shapeOf(30);
  const start = now();
  const library = require(name);
  const host = read(load(library, define(library, shape), argument));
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
  const library = require(home);
  const shape = shapeOf(leaves);
  const data = dataOf(shape);
  return () => load(library, define(library, shape), data);
}

const hook = { on_load() {}, on_access() {} };

/** A tree with a glob hook, and a hook and an unknown key for each tenth leaf. */
function tree(leaves, arrange, separator) {
  const shape = shapeOf(leaves);
  const config = dataOf(shape);
  for (const section of Object.values(config)) section.kye1 = 'unknown';
  const paths = Object.keys(shape).map((section) => `/${section}${separator}key1`);
  const hooks = Object.fromEntries(['/**/*key2', ...paths].map((path) => [path, hook]));
  const options = {
    structure: arrange(define(null, shape)),
    config: arrange(config),
    hooks,
    on_warning() {},
  };
  return [options, `/db${separator}host`];
}

/** For a size, the options of a load and the path at which it has to give `HOST`. */
const LARGE = {
  wide: (leaves) => tree(leaves, flatten, '_'),
  nested: (leaves) => tree(leaves, (same) => same, '/'),
  /** Each leaf is in two layers. Of each ten, one has a variable and one a reference on top. */
  layered(leaves) {
    const shape = shapeOf(leaves);
    const upper = dataOf(shape);
    const env = {};
    for (const [section, values] of Object.entries(upper)) {
      env[`APP_${section.toUpperCase()}_KEY1`] = '7';
      values.key3 = { source: 'store', ref: section };
    }
    const options = { structure: define(null, shape), config: [dataOf(shape), upper] };
    return [{ ...options, env, env_prefix: 'APP', sources: { store: () => HOST } }, 'db.key3'];
  },
  items(count) {
    const fields = {
      host: { isa: 'Str' },
      port: { isa: 'Port', default: 1 },
      token: { isa: 'Maybe[Str]', sensitive: true },
    };
    const structure = { q: { isa: 'ArrayRef[Section]', fields } };
    const config = { q: Array.from({ length: count }, (_, n) => ({ host: `h${n}`, token: 't' })) };
    const env = { [`APP_Q_${count - 1}_HOST`]: HOST };
    return [
      { structure, config, env, env_prefix: 'APP', hooks: { '/q/*/token': hook } },
      `q.${count - 1}.host`,
    ];
  },
  yaml(keys) {
    const lines = Array.from({ length: keys }, (_, n) => `  key${n}: ${n}\n`).join('');
    const structure = { host: { isa: 'Str' }, v: { isa: 'HashRef[Int]' } };
    return [{ structure, config: `v:\n${lines}host: ${HOST}` }, 'host'];
  },
};

const WORKS = {
  cold,
  warm() {
    const loadOnce = loader(100);
    return { time: hot(() => read(loadOnce()), 200) / 1e3 };
  },
  again() {
    const [kind, size] = argument.split(':');
    const library = require(home);
    const [options, path] = LARGE[kind](Number(size));
    return { time: hot(() => library.load(options).get(path), 200) / 1e3 };
  },
  /** For counting instructions: `KIND:SIZE:LOADS`. */
  repeat() {
    const [kind, size, loads] = argument.split(':');
    const library = require(home);
    const [options, path] = LARGE[kind](Number(size));
    for (let count = 0; count < Number(loads); count++)
      assert.equal(library.load(options).get(path), HOST);
    return {};
  },
  read() {
    const config = loader(30)();
    const held = argument === 'held' && config.db.host;
    const listed = argument === 'item' && require(home).load(LARGE.items(10)[0]);
    const item = listed && listed.q()[9];
    const call = {
      item: () => item.host(),
      usual: () => read(config),
      held: () => held(),
      get: () => config.get('db.host'),
    };
    return { time: hot(call[argument], 1_000_000) };
  },
  scale() {
    const [kind, size] = argument.split(':');
    const library = require(home);
    // A small load first, so that loading code is not counted.
    library.load(LARGE[kind](10)[0]);
    const [options, path] = LARGE[kind](Number(size));
    global.gc();
    const before = process.memoryUsage().heapUsed;
    const start = now();
    const config = library.load(options);
    const time = (now() - start) / 1e6;
    global.gc();
    const memory = (process.memoryUsage().heapUsed - before) / 2 ** 20;
    assert.equal(config.get(path), HOST);
    return { time, memory };
  },
  /** Milliseconds to explain every setting of a large load as text, and the heap that this keeps. */
  explain() {
    const [kind, size] = argument.split(':');
    const { load, explain } = require(home);
    String(explain(load(LARGE[kind](10)[0])));
    const config = load(LARGE[kind](Number(size))[0]);
    global.gc();
    const before = process.memoryUsage().heapUsed;
    const start = now();
    const explanation = explain(config);
    const text = String(explanation);
    const time = (now() - start) / 1e6;
    global.gc();
    const memory = (process.memoryUsage().heapUsed - before) / 2 ** 20;
    assert.ok(text.includes(HOST) && text.includes(explanation.settings.at(-1).path));
    return { time, memory };
  },
};

console.log(JSON.stringify(WORKS[work]()));

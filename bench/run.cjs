/* Measures the built package beside its peers. `npm run bench -- start reads` runs only those parts. */
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const { cpus } = require('node:os');
const { join } = require('node:path');
const { gzipSync } = require('node:zlib');
const { byName, medians, report, versionOf, work } = require('./figures.cjs');
const { prepareHandler } = require('./handlers.cjs');
const { countInstantiations, MIXES } = require('./instantiations.cjs');
const { dataOf, LARGE_KINDS, shapeOf } = require('./settings.cjs');
const stores = require('./stores/run.cjs');

const OURS = 'config-structured';
const PEERS = ['convict', 'envalid', 'valibot', 'zod'];
const MODULES = join(__dirname, 'node_modules');
const [LTS, OLDEST] = ['node-lts', 'node-oldest'].map((name) => join(MODULES, name, 'bin', 'node'));
const scratch = fs.mkdtempSync(join(MODULES, 'scratch-'));
const yaml = join(scratch, 'app.yml');

function prepare() {
  // Beside the peers, so that finding it costs the same.
  const home = join(MODULES, OURS);
  fs.rmSync(home, { recursive: true, force: true });
  for (const part of ['dist', 'package.json'])
    fs.cpSync(join(__dirname, '..', part), join(home, part), { recursive: true });
  const data = dataOf(shapeOf(30));
  fs.writeFileSync(join(scratch, 'default.json'), JSON.stringify(data, null, 2));
  fs.writeFileSync(yaml, require('js-yaml').dump(data));
}

function measure(cases, rounds, node = LTS, inherited = process.env) {
  return medians(cases, rounds, node, { ...inherited, NODE_CONFIG_DIR: scratch });
}

const PARTS = {
  start() {
    const libraries = [`${OURS}/lite`, OURS, ...PEERS];
    const files = byName(libraries, (library) => prepareHandler(library, scratch));
    for (const [title, pack] of [
      ['Bundle', (bytes) => bytes],
      ['Bundle, gzipped', gzipSync],
    ]) {
      const sizes = byName(
        libraries,
        (name) => pack(fs.readFileSync(files[name].bundled)).length / 1e3,
      );
      report(title, 'kB', sizes, 'convict');
    }
    for (const node of [LTS, OLDEST]) {
      for (const way of ['bundled', 'require', 'import']) {
        const cases = byName(libraries, (name) => ['start.cjs', files[name][way]]);
        report(
          `Start, ${way}, Node ${versionOf(node)}`,
          'ms',
          measure(cases, 31, node).time,
          'convict',
        );
      }
    }
  },
  previous: () => execFileSync(LTS, [join(__dirname, 'previous.cjs')], { stdio: 'inherit' }),
  stores: () => stores({ scratch, nodes: [LTS, OLDEST], byName, measure, report, versionOf }),
  script() {
    const cases = byName([OURS, 'commander', 'yargs'], (name) => ['start-script.cjs', name]);
    report('Start of a script by import', 'ms', measure(cases, 31).time, 'commander');
  },
  commands() {
    const start = (name, ...cache) => ['start-script.cjs', `${name}-commands`, ...cache];
    const cases = {
      ...byName([OURS, 'commander'], (name) => start(name)),
      'with the compile cache': start(OURS, join(scratch, 'compile-cache')),
    };
    report('Start of a tool with five commands', 'ms', measure(cases, 31).time, 'commander');
  },
  yaml() {
    const cases = byName([OURS, 'convict'], (name) => work('cold', name, yaml));
    report('Start by require, 30 leaves in a YAML file', 'ms', measure(cases, 31).time, 'convict');
  },
  warm() {
    const cases = byName([OURS, ...PEERS], (name) => work('warm', name));
    report(
      'Warm load of 100 leaves, declaring them included',
      'µs',
      measure(cases, 7).time,
      'convict',
    );
  },
  reads() {
    const cases = {
      'c.db.host()': work('read', OURS, 'usual'),
      "c.get('db.host')": work('read', OURS, 'get'),
      'item.host()': work('read', OURS, 'item'),
      'held leaf': work('read', OURS, 'held'),
      ...byName(['config', ...PEERS], (name) => work('read', name, 'usual')),
    };
    report('One read', 'ns', measure(cases, 15).time, 'convict');
  },
  scale() {
    for (const [kind, count, what] of LARGE_KINDS) {
      const cases = byName([count, 10 * count], (size) => work('scale', OURS, `${kind}:${size}`));
      const { time, memory } = measure(cases, 7);
      report(`Ten times the ${what}, time`, 'ms', time, count);
      report(`Ten times the ${what}, memory`, 'MiB', memory, count);
    }
  },
  types() {
    const count = (...args) => {
      const { errors, instantiations } = countInstantiations(...args);
      if (errors.length > 0) throw new Error(errors.join('\n'));
      return instantiations;
    };
    for (const mix of Object.keys(MIXES)) {
      const counts = {
        [OURS]: count(OURS, { mix }),
        'the same, strict': count(OURS, { mix, strict: true }),
        zod: count('zod', { mix }),
      };
      report(`Type instantiations for 1,000 ${mix} leaves`, '', counts, 'zod');
    }
  },
};

try {
  prepare();
  console.log(
    `Node ${versionOf(LTS)}, ${process.platform} ${process.arch}, ${cpus().length} × ${cpus()[0].model}`,
  );
  for (const part of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS))
    PARTS[part]();
} finally {
  fs.rmSync(scratch, { recursive: true });
}

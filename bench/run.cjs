/* Measures the built package beside its peers. `npm run bench -- start reads` runs only those parts. */
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const { cpus } = require('node:os');
const { join } = require('node:path');
const { gzipSync } = require('node:zlib');
const { prepareHandler, VARIABLES } = require('./handlers.cjs');
const { countInstantiations, MIXES } = require('./instantiations.cjs');
const { installPrevious } = require('./previous.cjs');
const { dataOf, shapeOf } = require('./settings.cjs');
const stores = require('./stores/run.cjs');

const OURS = 'config-structured';
const PEERS = ['convict', 'envalid', 'valibot', 'zod'];
const MODULES = join(__dirname, 'node_modules');
const [LTS, OLDEST] = ['node-lts', 'node-oldest'].map((name) => join(MODULES, name, 'bin', 'node'));
const scratch = fs.mkdtempSync(join(MODULES, 'scratch-'));
const yaml = join(scratch, 'app.yml');
const versionOf = (node) => execFileSync(node, ['--version'], { encoding: 'utf8' }).trim();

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

/** Runs the named cases in turn, `rounds` times over, and gives the medians by measure and name. */
function measure(cases, rounds, node = LTS, inherited = process.env) {
  const options = {
    cwd: __dirname,
    env: { ...inherited, ...VARIABLES, NODE_CONFIG_DIR: scratch },
  };
  const samples = Array.from({ length: rounds }, () =>
    Object.values(cases).map((args) => JSON.parse(execFileSync(node, args, options))),
  );
  const medians = (key) =>
    byName(
      Object.keys(cases),
      (_, index) => samples.map((round) => round[index][key]).sort((a, b) => a - b)[rounds >> 1],
    );
  return { time: medians('time'), memory: medians('memory') };
}

const byName = (names, map) =>
  Object.fromEntries(names.map((name, index) => [name, map(name, index)]));
const work = (...args) => ['--expose-gc', 'measure.cjs', ...args];

/** Prints each figure, and its ratio to the one named `base`. */
function report(title, unit, figures, base) {
  console.log(`\n${title}`);
  for (const [name, figure] of Object.entries(figures)) {
    const rounded = Number(figure.toPrecision(3)).toLocaleString('en');
    console.log(
      `  ${name.padEnd(26)}${rounded.padStart(8)} ${unit.padEnd(4)}${(figure / figures[base]).toFixed(2).padStart(7)} ×`,
    );
  }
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
  previous() {
    const { folder, home, version } = installPrevious(scratch);
    const files = {
      now: prepareHandler(`${OURS}/lite`, scratch),
      [version]: prepareHandler(`${OURS}/lite`, folder),
    };
    const each = (map) => byName(Object.keys(files), map);
    report(
      'Bundle of lite',
      'kB',
      each((name) => fs.statSync(files[name].bundled).size / 1e3),
      version,
    );
    for (const way of ['bundled', 'require']) {
      const cases = each((name) => ['start.cjs', files[name][way]]);
      report(`Start, ${way}`, 'ms', measure(cases, 61).time, version);
    }
    const from = (name) => (name === version ? [home] : []);
    report(
      'Warm load',
      'µs',
      measure(
        each((name) => work('warm', OURS, '', ...from(name))),
        15,
      ).time,
      version,
    );
    report(
      'One read',
      'ns',
      measure(
        each((name) => work('read', OURS, 'usual', ...from(name))),
        15,
      ).time,
      version,
    );
  },
  stores: () => stores({ scratch, nodes: [LTS, OLDEST], byName, measure, report, versionOf }),
  script() {
    const cases = byName([OURS, 'commander', 'yargs'], (name) => ['start-script.cjs', name]);
    report('Start of a script by import', 'ms', measure(cases, 31).time, 'commander');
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
    const kinds = [
      ['wide', 10_000, 'leaves in one branch'],
      ['nested', 10_000, 'leaves in branches of ten'],
      ['items', 2000, 'items of a section'],
      ['yaml', 10_000, 'keys in one YAML mapping'],
    ];
    for (const [kind, count, what] of kinds) {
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

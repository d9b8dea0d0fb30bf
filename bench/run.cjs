/* Measures the built package beside its peers. `npm run bench -- cold reads` runs only those parts. */
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const { cpus, tmpdir } = require('node:os');
const { join } = require('node:path');
const { gzipSync } = require('node:zlib');
const { buildSync } = require('esbuild');
const { countInstantiations } = require('./instantiations.cjs');
const { dataOf, shapeOf } = require('./settings.cjs');

const OURS = 'config-structured';
const scratch = fs.mkdtempSync(join(tmpdir(), 'config-structured-bench-'));
const [json, yaml] = ['default.json', 'app.yml'].map((name) => join(scratch, name));

function prepare() {
  // Beside the peers, so that finding it costs the same.
  const home = join(__dirname, 'node_modules', OURS);
  fs.rmSync(home, { recursive: true, force: true });
  for (const part of ['dist', 'package.json'])
    fs.cpSync(join(__dirname, '..', part), join(home, part), { recursive: true });
  const data = dataOf(shapeOf(30));
  fs.writeFileSync(json, JSON.stringify(data, null, 2));
  fs.writeFileSync(yaml, require('js-yaml').dump(data));
}

/** Runs the cases in turn, `rounds` times over, and gives the medians of each. */
function measure(cases, rounds) {
  const env = { ...process.env, NODE_CONFIG_DIR: scratch };
  const run = (args) => {
    const flags = args[0] === 'scale' ? ['--expose-gc'] : [];
    return JSON.parse(
      execFileSync(process.execPath, [...flags, join(__dirname, 'measure.cjs'), ...args], { env }),
    );
  };
  const samples = Array.from({ length: rounds }, () => cases.map(run));
  const median = (index, key) =>
    samples.map((round) => round[index][key]).sort((a, b) => a - b)[rounds >> 1];
  return cases.map((_, index) => ({
    time: median(index, 'time'),
    memory: median(index, 'memory'),
  }));
}

function times(work, libraries, argument, rounds) {
  const results = measure(
    libraries.map((library) => [work, library, argument]),
    rounds,
  );
  return Object.fromEntries(libraries.map((library, index) => [library, results[index].time]));
}

const round = (number) => Number(number.toPrecision(3)).toLocaleString('en');

function report(title, unit, figures, ratio, target) {
  const verdict = ratio <= target ? 'met' : 'MISSED';
  console.log(
    `\n${title}${target ? `: ${ratio.toFixed(2)} ×, target ${target} ×, ${verdict}` : ''}`,
  );
  for (const [name, figure] of Object.entries(figures))
    console.log(`  ${name.padEnd(24)}${round(figure).padStart(8)} ${unit}`);
}

const PARTS = {
  cold() {
    const all = [OURS, 'convict', 'config', 'envalid', 'valibot', 'zod'];
    const required = times('require', all, json, 31);
    report(
      'Cold require, against the faster of convict and valibot',
      'ms',
      required,
      required[OURS] / Math.min(required.convict, required.valibot),
      0.5,
    );
    const imported = times('import', all, json, 31);
    report('Cold import, against valibot', 'ms', imported, imported[OURS] / imported.valibot, 0.7);
    const fromYaml = times('require', [OURS, 'convict'], yaml, 31);
    report(
      'Cold require and YAML, against convict with js-yaml',
      'ms',
      fromYaml,
      fromYaml[OURS] / fromYaml.convict,
      0.9,
    );
  },
  features() {
    const results = measure(
      [
        ['require', OURS, json],
        ['features', OURS, json],
        ['require', 'convict', json],
        ['require', 'valibot', json],
      ],
      31,
    );
    const names = ['plain', 'with both', 'convict, plain', 'valibot, plain'];
    report(
      'Cold require with a compound type and a bound variable',
      'ms',
      Object.fromEntries(names.map((name, index) => [name, results[index].time])),
    );
  },
  warm() {
    const warm = times('warm', [OURS, 'convict', 'envalid', 'valibot', 'zod'], '', 7);
    report('Warm load of 100 leaves, against convict', 'µs', warm, warm[OURS] / warm.convict, 0.35);
  },
  reads() {
    const peers = ['convict', 'config', 'envalid', 'valibot', 'zod'];
    const ours = [
      ['c.db.host()', 'usual', 0.5],
      ['held leaf', 'held', 0.1],
      ["c.get('db.host')", 'get', 0.7],
    ];
    const results = measure(
      [
        ...peers.map((peer) => ['read', peer, 'usual']),
        ...ours.map(([, way]) => ['read', OURS, way]),
      ],
      7,
    ).map(({ time }) => time);
    const theirs = Object.fromEntries(peers.map((peer) => [peer, results.shift()]));
    report('One read by a peer', 'ns', theirs);
    for (const [title, , target] of ours) {
      const time = results.shift();
      report(
        `${title}, against the faster get of convict and config`,
        'ns',
        { [OURS]: time },
        time / Math.min(theirs.convict, theirs.config),
        target,
      );
    }
  },
  scale() {
    for (const layout of ['wide', 'nested']) {
      const [small, large] = measure(
        [10_000, 100_000].map((leaves) => ['scale', OURS, `${layout}:${leaves}`]),
        7,
      );
      for (const [key, unit] of [
        ['time', 'ms'],
        ['memory', 'MiB'],
      ]) {
        report(
          `Ten times the leaves, ${layout}, ${key}`,
          unit,
          { '10,000': small[key], '100,000': large[key] },
          large[key] / small[key],
          12,
        );
      }
    }
  },
  yaml() {
    const [small, large] = measure(
      ['10000', '100000'].map((keys) => ['yaml', OURS, keys]),
      5,
    );
    report(
      'Ten times the keys in one YAML mapping',
      'ms',
      { '10,000': small.time, '100,000': large.time },
      large.time / small.time,
      12,
    );
  },
  size() {
    const contents = `export { load } from '${OURS}';`;
    const stdin = { contents, resolveDir: __dirname };
    const [whole] = buildSync({ stdin, bundle: true, minify: true, write: false }).outputFiles;
    report('Minified bundle, with all formats and picomatch', 'kB', {
      plain: whole.contents.length / 1e3,
      gzipped: gzipSync(whole.contents).length / 1e3,
    });
  },
  types() {
    const counts = {};
    for (const library of [OURS, 'zod']) {
      const { errors, instantiations } = countInstantiations(library);
      if (errors.length > 0) throw new Error(errors.join('\n'));
      counts[library] = instantiations;
    }
    report(
      'Type instantiations for 1,000 leaves, against zod',
      '',
      counts,
      counts[OURS] / counts.zod,
      1,
    );
  },
};

try {
  prepare();
  console.log(
    `Node ${process.version}, ${process.platform} ${process.arch}, ${cpus().length} × ${cpus()[0].model}`,
  );
  for (const part of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS))
    PARTS[part]();
} finally {
  fs.rmSync(scratch, { recursive: true });
}

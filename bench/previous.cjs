/*
 * Measures today's build beside the last release, on the Node that runs this file. It needs no peers.
 * `node bench/previous.cjs size instructions` runs only those parts.
 */
const fs = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { PROJECT, RELEASE, releaseFolder } = require('../spec/releases/release.cjs');
const { byName, medians, report, work } = require('./figures.cjs');
const { prepareHandler } = require('./handlers.cjs');
const { countInstructions } = require('./instructions.cjs');
const { LARGE_KINDS } = require('./settings.cjs');

const OURS = 'config-structured';
const scratch = fs.mkdtempSync(join(tmpdir(), 'bench-'));
process.on('exit', () => fs.rmSync(scratch, { recursive: true }));

/** Installs a build in a folder of its own, and gives that with the files of its handler. */
function install(from, name) {
  const folder = join(scratch, name);
  const home = join(folder, 'node_modules', OURS);
  for (const part of ['dist', 'package.json'])
    fs.cpSync(join(from, part), join(home, part), { recursive: true });
  return { home, ...prepareHandler(`${OURS}/lite`, folder) };
}

const builds = { now: install(PROJECT, 'new'), [RELEASE.version]: install(releaseFolder(), 'old') };
const each = (map) => byName(Object.keys(builds), (name) => map(builds[name]));
const measure = (args, rounds) => medians(each(args), rounds, process.execPath);
const compare = (title, unit, figures) => report(title, unit, figures, RELEASE.version);

function measureWork(name, argument, rounds) {
  return measure(({ home }) => work(name, OURS, argument, home), rounds);
}

const PARTS = {
  size() {
    const sizes = each(({ bundled }) => fs.statSync(bundled).size);
    compare('Bundle of lite', 'B', sizes);
  },
  instructions() {
    // This fails if a handler gives wrong values.
    measure(({ bundled }) => ['start.cjs', bundled], 1);
    const empty = join(scratch, 'new', 'empty.cjs');
    fs.writeFileSync(empty, '');
    const overhead = countInstructions(empty);
    const counts = each(({ bundled }) => Math.round((countInstructions(bundled) - overhead) / 1e3));
    compare('Instructions of a bundled start, less those of an empty program', 'k', counts);
  },
  'warm-instructions'() {
    const ofLoads = (loads, home) =>
      countInstructions(...work('repeat', OURS, `layered:100:${loads}`, home));
    const counts = each(({ home }) =>
      Math.round((ofLoads(400, home) - ofLoads(200, home)) / 200e3),
    );
    compare('Instructions of a warm load of 100 leaves from layers and variables', 'k', counts);
  },
  start() {
    for (const way of ['bundled', 'require'])
      compare(`Start, ${way}`, 'ms', measure((files) => ['start.cjs', files[way]], 61).time);
  },
  warm() {
    compare('Warm load of 100 leaves', 'µs', measureWork('warm', '', 15).time);
    const layered = measureWork('again', 'layered:100', 7);
    compare('Warm load of 100 leaves from layers and variables', 'µs', layered.time);
    compare('Warm load of 30 items', 'µs', measureWork('again', 'items:30', 7).time);
  },
  reads() {
    const ways = { usual: 'c.db.host()', get: "c.get('db.host')", item: 'item.host()' };
    for (const [way, call] of Object.entries(ways))
      compare(`One read, as ${call}`, 'ns', measureWork('read', way, 7).time);
  },
  memory() {
    for (const [kind, count, what] of LARGE_KINDS) {
      // Optimised code is on the heap too, and how much there is varies from run to run.
      const args = ({ home }) => [
        '--predictable',
        '--no-opt',
        ...work('scale', OURS, `${kind}:${count}`, home),
      ];
      const { memory } = measure(args, 1);
      compare(`Memory kept for ${count.toLocaleString('en')} ${what}`, 'MiB', memory);
    }
  },
  growth() {
    for (const [kind, count, what] of LARGE_KINDS) {
      const [small, large] = [count, 10 * count].map((n) =>
        measureWork('scale', `${kind}:${n}`, 3),
      );
      const title = `${(10 * count).toLocaleString('en')} ${what}`;
      for (const [key, unit] of Object.entries({ time: 'ms', memory: 'MiB' })) {
        compare(`${title}, ${key}`, unit, large[key]);
        const growth = Object.keys(builds).map(
          (name) => `${name} ${(large[key][name] / small[key][name]).toFixed(1)} ×`,
        );
        console.log(`  Beside a tenth of the size: ${growth.join(', ')}`);
      }
    }
  },
  /** The last release has no `explain`, so this compares only the two sizes. */
  'explain-growth'() {
    for (const [kind, count, what] of LARGE_KINDS) {
      const sizes = { small: count, large: 10 * count };
      const args = (size) => work('explain', OURS, `${kind}:${sizes[size]}`, builds.now.home);
      const figures = medians(byName(Object.keys(sizes), args), 3, process.execPath);
      console.log(`\nexplain as text, for ${sizes.large.toLocaleString('en')} ${what}`);
      for (const [key, unit] of Object.entries({ time: 'ms', memory: 'MiB' })) {
        const { small, large } = figures[key];
        const growth = (large / small).toFixed(1);
        console.log(`  ${large.toFixed(1)} ${unit}. Beside a tenth of the size: ${growth} ×`);
      }
    }
  },
};

const parts = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS);
const unknown = parts.find((part) => !Object.hasOwn(PARTS, part));
if (unknown) {
  console.error(`There is no part '${unknown}'. The parts are ${Object.keys(PARTS).join(', ')}.`);
  process.exit(2);
}
console.log(`Today's build beside ${RELEASE.version}, on Node ${process.version}`);
for (const part of parts) PARTS[part]();

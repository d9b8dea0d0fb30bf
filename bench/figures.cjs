/* Takes measurements, each in a process of its own, and prints them. */
const { execFileSync } = require('node:child_process');
const { VARIABLES } = require('./handlers.cjs');

/** Runs the named cases in turn, `rounds` times over, and gives the medians by measure and name. */
function medians(cases, rounds, node, inherited = process.env) {
  const options = {
    cwd: __dirname,
    env: { ...inherited, ...VARIABLES },
  };
  const samples = Array.from({ length: rounds }, () =>
    Object.values(cases).map((args) => JSON.parse(execFileSync(node, args, options))),
  );
  const of = (key) =>
    byName(
      Object.keys(cases),
      (_, index) => samples.map((round) => round[index][key]).sort((a, b) => a - b)[rounds >> 1],
    );
  return { time: of('time'), memory: of('memory') };
}

const byName = (names, map) =>
  Object.fromEntries(names.map((name, index) => [name, map(name, index)]));
const work = (...args) => ['--expose-gc', 'measure.cjs', ...args];

/** Prints each figure, and its ratio to the one named `base`. */
function report(title, unit, figures, base) {
  console.log(`\n${title}`);
  for (const [name, figure] of Object.entries(figures)) {
    const shown = Number.isInteger(figure) ? figure : Number(figure.toPrecision(3));
    const rounded = shown.toLocaleString('en');
    console.log(
      `  ${name.padEnd(26)}${rounded.padStart(8)} ${unit.padEnd(4)}${(figure / figures[base]).toFixed(2).padStart(7)} ×`,
    );
  }
}

const versionOf = (node) => execFileSync(node, ['--version'], { encoding: 'utf8' }).trim();

module.exports = { byName, medians, report, versionOf, work };

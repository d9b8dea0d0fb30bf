/*
 * Runs seeded random programs on release 1.2.0 and on today's build, and fails if they differ in a
 * way that `allowed.cjs` does not name. It is a plain script, since Jest's sandbox is much slower.
 *
 *   RELEASES_SEED      Which series of programs to run. By default 1
 *   RELEASES_COUNT     How many of them. By default 5000
 *   RELEASES_PROGRAM   Only this one, by its number or its file. Its whole result is printed
 *   RELEASES_EXACT     If 1, messages are compared too, and nothing is allowed to differ
 *   RELEASES_OLD       The `dist` folder to use in place of the release's
 *   RELEASES_NEW       The `dist` folder to use in place of the checkout's
 */
const { join, resolve } = require('node:path');
const { generateProgram } = require('../support/programs/generate.cjs');
const { runProgram } = require('../support/programs/run.cjs');
const { shrink } = require('../support/programs/shrink.cjs');
const { ALLOWED } = require('./allowed.cjs');
const { compareResults } = require('./differences.cjs');
const { PROJECT, RELEASE, releaseFolder } = require('./release.cjs');
const { reportDifference, reportResult } = require('./report.cjs');
const { scratchFolder } = require('./scratch.cjs');
const { count, seed } = require('./series.cjs');

const MOST_REPORTED = 3;

const { RELEASES_PROGRAM: only, RELEASES_OLD, RELEASES_NEW, RELEASES_EXACT } = process.env;
const exact = RELEASES_EXACT === '1';
const released = require(resolve(RELEASES_OLD || join(releaseFolder(), 'dist'), 'index.js'));
const current = require(resolve(RELEASES_NEW || join(PROJECT, 'dist'), 'index.js'));
const folder = scratchFolder();

function* programs() {
  const numbered = (number) => [`program ${number} of seed ${seed}`, generateProgram(seed, number)];
  if (only)
    yield /^\d+$/.test(only) ? numbered(Number(only)) : ['the program', require(resolve(only))];
  else for (let number = 1; number <= count; number++) yield numbered(number);
}

async function compare(program) {
  const before = await runProgram(released, program, folder);
  const after = await runProgram(current, program, folder);
  const allowed = exact ? [] : ALLOWED;
  return { after, ...compareResults(program, before, after, { exact, allowed }) };
}

async function main() {
  const totals = { programs: 0, loaded: 0, steps: 0 };
  const uses = new Map();
  const differing = [];
  for (const [title, program] of programs()) {
    const { after, differences, used } = await compare(program);
    if (only) console.log(JSON.stringify(program));
    if (only) reportResult(program, after);
    totals.programs++;
    if (!Array.isArray(after[0].result)) totals.loaded++;
    totals.steps += after.length - 1;
    for (const { name } of used) uses.set(name, (uses.get(name) ?? 0) + 1);
    if (differences.length === 0 || differing.push(title) > MOST_REPORTED) continue;
    const small = await shrink(program, async (each) => (await compare(each)).differences.length);
    reportDifference(title, small, (await compare(small)).differences);
  }
  console.log(
    `\nRan ${totals.programs} programs beside ${RELEASES_OLD || RELEASE.version}.`,
    `${totals.loaded} loaded, and went on to ${totals.steps} overrides, restores and reloads.`,
  );
  for (const [name, times] of uses) console.log(`Allowed in ${times} programs: ${name}.`);
  if (differing.length === 0) return console.log('No program differs.');
  console.log(`${differing.length} programs differ: ${differing.slice(0, 10).join(', ')}`);
  process.exitCode = 1;
}

void main();

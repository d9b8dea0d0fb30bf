/*
 * Shows that the comparison catches mistakes. It switches on each mistake of `mistakes.cjs` in turn,
 * and looks among the programs of `compare.cjs` for one that then differs. It takes the same
 * RELEASES_SEED and RELEASES_COUNT, and with `--list` it names the mistakes that were missed.
 */
const { generateProgram } = require('../support/programs/generate.cjs');
const { runProgram } = require('../support/programs/run.cjs');
const { ALLOWED } = require('./allowed.cjs');
const { compareResults } = require('./differences.cjs');
const { buildWithMistakes } = require('./mistakes.cjs');
const { scratchFolder } = require('./scratch.cjs');
const { count, seed } = require('./series.cjs');

/** Without `--all`, which is far slower, a forced condition gets so many of the programs that meet it. */
const MOST_TRIES = process.argv.includes('--all') ? Infinity : 100;
const LEAST_SHARE_CAUGHT = 0.7;

/** A mistake may leave a promise pending. Programs wait for no timer, so a few turns are enough. */
async function unlessStuck(run) {
  let result;
  void run.then(
    (stages) => (result = stages),
    () => (result = []),
  );
  for (let turn = 0; turn < 20 && !result; turn++) await new Promise(setImmediate);
  return result ?? [];
}

async function main() {
  const { library, switchboard, mistakes } = await buildWithMistakes(scratchFolder());
  const folder = scratchFolder();
  for (let number = 1; number <= count; number++) {
    const program = generateProgram(seed, number);
    switchboard.reset();
    const right = await runProgram(library, program, folder);
    for (const id of switchboard.met) {
      const mistake = mistakes[id];
      mistake.tries = (mistake.tries ?? 0) + 1;
      if (mistake.isCaught || (!mistake.isNamed && mistake.tries > MOST_TRIES)) continue;
      switchboard.reset(id);
      const wrong = await unlessStuck(runProgram(library, program, folder));
      const differs = (how) => compareResults(program, right, wrong, how).differences.length > 0;
      mistake.isCaught = differs({ allowed: ALLOWED });
      mistake.isCaughtExactly ||= differs({ exact: true });
    }
  }
  report(mistakes);
}

function report(mistakes) {
  const named = mistakes.filter(({ isNamed }) => isNamed);
  const forced = mistakes.filter(({ isNamed }) => !isNamed);
  const caught = forced.filter(({ isCaught }) => isCaught);
  const missed = forced.filter(({ isCaughtExactly }) => !isCaughtExactly);
  const unmet = missed.filter(({ tries }) => !tries);
  if (process.argv.includes('--list'))
    for (const { name, tries = 0 } of missed.toSorted((a, b) => a.name.localeCompare(b.name)))
      console.log(`${name} (met by ${tries})`);
  for (const { name, isCaught } of named) console.log(`${isCaught ? 'Caught' : 'MISSED'}: ${name}`);
  console.log(
    `Of ${forced.length} forced conditions, ${count} programs caught ${caught.length},`,
    `and ${forced.length - missed.length} with RELEASES_EXACT.`,
    `Of the other ${missed.length}, ${unmet.length} changed no decision in any program.`,
  );
  const isEnough = caught.length >= LEAST_SHARE_CAUGHT * forced.length;
  if (!isEnough) console.log(`At least ${100 * LEAST_SHARE_CAUGHT}% have to be caught.`);
  if (!isEnough || named.some(({ isCaught }) => !isCaught)) process.exitCode = 1;
}

// A mistake may drop a promise that rejects.
process.on('unhandledRejection', () => {});
main().catch((error) => {
  console.error(error);
  process.exitCode = 1;
});

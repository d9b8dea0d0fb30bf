/* Counts the instructions that a program runs. Unlike a time, the count is the same on a busy machine. */
const { spawnSync } = require('node:child_process');
const { devNull } = require('node:os');
const { VARIABLES } = require('./handlers.cjs');

/** The instructions that this Node runs with these arguments, its own start included. */
function countInstructions(...args) {
  const callgrind = ['--tool=callgrind', `--callgrind-out-file=${devNull}`];
  const { error, status, stderr } = spawnSync(
    'valgrind',
    [...callgrind, process.execPath, '--predictable', ...args],
    // A load looks at every variable, so the machine's own would change the count.
    { cwd: __dirname, env: { PATH: process.env.PATH, ...VARIABLES }, encoding: 'utf8' },
  );
  if (error?.code === 'ENOENT') throw new Error('Install valgrind, which counts instructions.');
  if (status !== 0) throw new Error(`${args.join(' ')} failed under valgrind:\n${error ?? stderr}`);
  return Number(/Collected : (\d+)/.exec(stderr)[1]);
}

module.exports = { countInstructions };

/* Counts the instructions of a start. Unlike a time, the count is the same on a busy machine. */
const { spawnSync } = require('node:child_process');
const { VARIABLES } = require('./handlers.cjs');

/** The instructions that this Node runs for a file, its own start included. */
function countInstructions(file) {
  const callgrind = ['--tool=callgrind', `--callgrind-out-file=${file}.callgrind`];
  const { error, status, stderr } = spawnSync(
    'valgrind',
    [...callgrind, process.execPath, '--predictable', file],
    // A load looks at every variable, so the machine's own would change the count.
    { env: { PATH: process.env.PATH, ...VARIABLES }, encoding: 'utf8' },
  );
  if (error?.code === 'ENOENT') throw new Error('Install valgrind, which counts instructions.');
  if (status !== 0) throw new Error(`${file} failed under valgrind:\n${error ?? stderr}`);
  return Number(/Collected : (\d+)/.exec(stderr)[1]);
}

module.exports = { countInstructions };

const { existsSync, mkdtempSync, rmSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');

/** A folder that lasts until the process ends. Programs write many files, so memory is preferred. */
function scratchFolder() {
  const parent = existsSync('/dev/shm') ? '/dev/shm' : tmpdir();
  const folder = mkdtempSync(join(parent, 'config-structured-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

module.exports = { scratchFolder };

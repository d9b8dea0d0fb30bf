/* Builds the last release from the repository's history, so that both can be measured in one run. */
const { execFileSync } = require('node:child_process');
const { mkdirSync, rmSync, symlinkSync } = require('node:fs');
const { join } = require('node:path');

const RELEASE = { version: '1.1.0', commit: 'd26a97b' };
const PROJECT = join(__dirname, '..');

/** Gives a folder in which `config-structured` is that release. */
function installPrevious(scratch) {
  const folder = join(scratch, 'previous');
  const home = join(folder, 'node_modules', 'config-structured');
  mkdirSync(home, { recursive: true });
  const input = execFileSync('git', ['archive', RELEASE.commit], { cwd: PROJECT, maxBuffer: 1e8 });
  execFileSync('tar', ['-x'], { cwd: home, input });
  symlinkSync(join(PROJECT, 'node_modules'), join(home, 'node_modules'));
  execFileSync(process.execPath, ['esbuild.config.mjs'], { cwd: home });
  rmSync(join(home, 'node_modules'));
  return { folder, home, version: RELEASE.version };
}

module.exports = { installPrevious };

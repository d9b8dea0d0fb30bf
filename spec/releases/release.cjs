/* Gets a release from git history. It is kept between runs, outside the checkout. */
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const { homedir } = require('node:os');
const { join } = require('node:path');

const PROJECT = join(__dirname, '..', '..');
const RELEASE = { version: '1.2.0', commit: '2b5df726d5835f2510767283fb2f16ab3d2ee688' };
const CACHE = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'config-structured');

function archive({ version, commit }) {
  const args = ['archive', commit, 'lib', 'package.json', 'tsconfig.json', 'esbuild.config.mjs'];
  try {
    return execFileSync('git', args, { cwd: PROJECT, maxBuffer: Infinity, stdio: 'pipe' });
  } catch (error) {
    const reason = String(error.stderr ?? error.message).trim();
    console.error(`Release ${version} is built from commit ${commit}, and git cannot give it:`);
    console.error(`  ${reason}`);
    console.error('Run this in a git clone. If the clone is shallow, run `git fetch --unshallow`.');
    process.exit(1);
  }
}

/** Runs the release's own build script, up to where that has the compiler write declarations. */
function build(folder) {
  const script = fs.readFileSync(join(folder, 'esbuild.config.mjs'), 'utf8');
  fs.writeFileSync(join(folder, 'build.mjs'), script.slice(0, script.indexOf('\nexecFileSync(')));
  execFileSync(process.execPath, ['build.mjs'], { cwd: folder, stdio: 'inherit' });
}

/** The folder that has the release's `lib/`, `dist/` and `package.json`. */
function releaseFolder(release = RELEASE) {
  const tools = `esbuild-${require('esbuild/package.json').version}`;
  const folder = join(CACHE, 'releases', `${release.commit}-${tools}`);
  if (fs.existsSync(folder)) return folder;
  const input = archive(release);
  fs.mkdirSync(join(CACHE, 'releases'), { recursive: true });
  // It gets its name once it is whole, since another run may be building it too.
  const draft = fs.mkdtempSync(`${folder}-`);
  try {
    execFileSync('tar', ['-x', '-C', draft], { input });
    fs.symlinkSync(join(PROJECT, 'node_modules'), join(draft, 'node_modules'));
    build(draft);
    fs.unlinkSync(join(draft, 'node_modules'));
    if (!fs.existsSync(folder)) fs.renameSync(draft, folder);
  } finally {
    fs.rmSync(draft, { recursive: true, force: true });
  }
  return folder;
}

module.exports = { PROJECT, RELEASE, releaseFolder };

import { cpSync, readFileSync, symlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import { folder, PROJECT, write } from '../support/folder';
import { EXAMPLE, HANDLED, install, pack, tool } from '../support/installed';
import { run } from '../support/process';

jest.setTimeout(600_000);

const node = (file, cwd, env = {}) => run(process.execPath, [file], { cwd, env });
const binary = (path) => join(__dirname, 'node_modules', path);

function expectHandled(file, cwd) {
  const { stdout, stderr } = node(file, cwd, { DB_HOST: 'env' });
  expect(stderr).toBe('');
  expect(JSON.parse(stdout)).toEqual(HANDLED);
}

function expectToWork(app) {
  const required = readFileSync(join(app, 'example.cjs'), 'utf8');
  write(app, {
    'example.mjs': required.replace(/.*/, "import { load } from 'config-structured';"),
  });
  for (const file of ['example.cjs', 'example.mjs']) {
    expect(node(file, app)).toEqual({ status: 0, stdout: EXAMPLE, stderr: '' });
  }
  expectHandled('main.mjs', app);
  const args = [
    'check',
    '--structure',
    'node_modules/config-structured/docs/example/structure.yml',
  ];
  expect(run('node_modules/.bin/config-structured', args, { cwd: app }).stdout).toContain(
    '/db/password',
  );
}

it('works when installed from a git URL', () => {
  const repository = folder();
  const filter = (path) => !['node_modules', 'dist', '.git'].includes(basename(path));
  cpSync(PROJECT, repository, { recursive: true, filter });
  const identity = [
    '-c',
    'user.name=check',
    '-c',
    'user.email=check@example.com',
    '-c',
    'commit.gpgsign=false',
  ];
  for (const args of [['init'], ['add', '.'], [...identity, 'commit', '-m', 'Check']])
    tool('git', args, repository);
  expectToWork(install(`git+${pathToFileURL(repository)}`));
});

describe('the tarball', () => {
  let tarball, app;
  beforeAll(() => {
    tarball = pack();
    app = install(tarball);
  });

  it('works when installed', () => expectToWork(app));

  it('gives import and require the same exports, registry and ConfigError', () => {
    const { names, ...same } = JSON.parse(node('shared.mjs', app).stdout);
    expect(same).toEqual({ sameRegistry: true, sameError: true });
    expect(names.sort().join(' ')).toBe(
      'ConfigError defineStructure layers load loadAsync registered reload toJsonSchema watch',
    );
  });

  it('carries the licences of what is built into it', () => {
    const notices = readFileSync(
      join(app, 'node_modules/config-structured/dist/THIRD-PARTY-LICENSES.txt'),
      'utf8',
    );
    expect(notices).toMatch(/^yaml 2.*Copyright.*@iarna\/toml 3.*Copyright/s);
  });

  it.each([
    ['esm', 'out.mjs'],
    ['cjs', 'out.cjs'],
  ])('runs alone when esbuild bundles it as %s', (format, name) => {
    const out = folder();
    const options = {
      bundle: true,
      minify: true,
      platform: 'node',
      format,
      outfile: join(out, name),
    };
    expect(buildSync({ entryPoints: [join(app, 'main.mjs')], ...options }).warnings).toEqual([]);
    expectHandled(name, out);
  });

  it('runs alone when webpack bundles it', () => {
    const out = folder();
    const options = {
      entry: './main.mjs',
      mode: 'production',
      target: 'node',
      output: { path: out },
    };
    const script = `require(${JSON.stringify(binary('webpack'))})(${JSON.stringify(options)}, (error, stats) =>
      process.stdout.write(String(error ?? stats.toString('errors-warnings'))))`;
    expect(tool(process.execPath, ['-e', script], app)).toBe('webpack compiled successfully');
    expectHandled('main.js', out);
  });

  describe.each([
    ['5.9', binary('typescript-5/bin/tsc')],
    ['6', join(PROJECT, 'node_modules/typescript/bin/tsc')],
    ['7', binary('typescript-7/bin/tsc')],
  ])('has types that compile under TypeScript %s', (version, tsc) => {
    it.each([
      ['nodenext', 'nodenext', 'mts'],
      ['nodenext', 'nodenext', 'cts'],
      ['bundler', 'preserve', 'ts'],
    ])('with %s resolution, module %s, in .%s', (moduleResolution, module, extension) => {
      const project = folder();
      const usage = readFileSync(join(PROJECT, 'spec/load/typed-usage.ts'), 'utf8');
      const compilerOptions = {
        strict: true,
        declaration: true,
        emitDeclarationOnly: true,
        target: 'es2022',
        types: [],
        module,
        moduleResolution,
      };
      write(project, {
        [`usage.${extension}`]: usage.replace('../support/exactly', './exactly.js'),
        'exactly.ts': readFileSync(join(PROJECT, 'spec/support/exactly.ts')),
        'tsconfig.json': JSON.stringify({ compilerOptions }),
      });
      cpSync(join(app, 'node_modules'), join(project, 'node_modules'), { recursive: true });
      for (const name of ['zod', 'valibot']) {
        symlinkSync(join(PROJECT, 'node_modules', name), join(project, 'node_modules', name));
      }
      expect(tool(process.execPath, [tsc, '--version'], project)).toContain(`Version ${version}.`);
      expect(tool(process.execPath, [tsc], project)).toBe('');
    });
  });

  it('is clean for publint and arethetypeswrong', () => {
    const plain = { NO_COLOR: '1' };
    expect(tool(binary('.bin/publint'), ['run', tarball, '--strict'], app, plain)).toContain(
      'All good',
    );
    expect(tool(binary('.bin/attw'), [tarball], app, plain)).toContain('No problems found');
  });
});

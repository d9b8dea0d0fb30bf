import { cpSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import { prepareHandler } from '../../bench/handlers.cjs';
import { expectStoresToWork } from '../stores/program';
import { folder, PROJECT, write } from '../support/folder';
import { EXAMPLE, HANDLED, install, pack, tool } from '../support/installed';
import { documentedExplain } from '../support/manual';
import { run } from '../support/process';
import { expectCommandsToWork, expectScriptToWork } from '../script/running';
import { BUNDLERS } from './bundlers';

jest.setTimeout(600_000);

const node = (file, cwd, env = {}) => run(process.execPath, [file], { cwd, env });
const binary = (path) => join(__dirname, 'node_modules', path);

/** Words from the code for YAML, TOML, Perl and globs, and from `watch`, `layers` and the schema. */
const LEFT_OUT_OF_LITE = ['tag:yaml.org', 'parseTableMore', 'here-document', 'POSIX_REGEX_SOURCE'];
const UNIMPORTED = [
  'setInterval',
  'require_all_files',
  'json-schema.org',
  '<KEY>',
  'Not used by any',
];

/** Words from the stores, which no other entry has. */
const STORES = ['AWS4-HMAC', 'x-vault-token', 'node:http'];

/** What `mixed.mjs` prints. */
const MIXED = {
  same: [true, true, true],
  values: { a: '1.10', b: 2, c: 3, d: 4 },
  changed: [],
  hooked: ['/a'],
  tools: ['object', 'object', 'string', 'object'],
};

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
  expectScriptToWork('script.mjs', app);
  expectCommandsToWork('dbtool.mjs', app);
  const args = [
    'check',
    '--structure',
    'node_modules/config-structured/docs/example/structure.yml',
  ];
  expect(run('node_modules/.bin/config-structured', args, { cwd: app }).stdout).toContain(
    '/db/password',
  );
  const explain = documentedExplain();
  const cwd = join(app, 'node_modules/config-structured/docs/example');
  const command = join(app, 'node_modules/.bin/config-structured');
  expect(run(command, explain.args, { cwd, env: explain.env }).stdout).toBe(explain.output);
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

  it('installs without a warning from npm', () => {
    const cwd = folder({ 'package.json': '{ "private": true }' });
    const args = ['install', '--no-audit', '--no-fund', '--prefer-offline', tarball];
    const { status, stderr } = run('npm', args, { cwd, env: process.env });
    expect([status, stderr]).toEqual([0, expect.not.stringMatching(/warn.*config-structured/)]);
  });

  it('gives import and require the same exports, registry and ConfigError', () => {
    const { names, ...same } = JSON.parse(node('shared.mjs', app).stdout);
    expect(same).toEqual({ sameRegistry: true, sameError: true });
    expect(names.sort().join(' ')).toBe(
      'ConfigError defineStructure explain layers load loadAsync override refresh registered reload toJsonSchema toUsage watch',
    );
  });

  it('has source maps that lead a stack trace to the TypeScript source', () => {
    write(app, { 'fails.cjs': "require('config-structured').load({}, {}, { nonsense: 1 });" });
    const { stderr } = run(process.execPath, ['--enable-source-maps', 'fails.cjs'], { cwd: app });
    const [, file, line] = /at .*\((.*\/lib\/.*\.ts):(\d+):\d+\)/.exec(stderr);
    expect(readFileSync(file, 'utf8').split('\n')[line - 1]).toContain('new ConfigError');
  });

  it('carries the licences of what is built into it', () => {
    const notices = readFileSync(
      join(app, 'node_modules/config-structured/dist/THIRD-PARTY-LICENSES.txt'),
      'utf8',
    );
    expect(notices).toMatch(
      /^yaml 2.*Copyright.*@iarna\/toml 3.*Copyright.*picomatch 4.*Copyright/s,
    );
  });

  describe.each(Object.entries(BUNDLERS))('bundled by %s', (_, bundle) => {
    /** Bundles an entry into a folder with no `node_modules`. It may not warn. */
    function bundled(entry) {
      const out = folder();
      expect(bundle(app, entry, out)).toBe('');
      const [name, ...more] = readdirSync(out);
      expect(more).toEqual([]);
      return { out, name, code: readFileSync(join(out, name), 'utf8') };
    }

    it('runs alone with every format and a glob hook', () => {
      const { out, name, code } = bundled('main.mjs');
      expectHandled(name, out);
      expect(LEFT_OUT_OF_LITE.filter((words) => !code.includes(words))).toEqual([]);
    });

    it('runs a script, whose code no other bundle has', () => {
      const { out, name, code } = bundled('script.mjs');
      expectScriptToWork(name, out);
      expect(code).toContain('config_flag');
      expect(bundled('mixed.mjs').code).not.toContain('config_flag');
    });

    it('runs a program with commands', () => {
      const { out, name } = bundled('dbtool.mjs');
      expectCommandsToWork(name, out);
    });

    it('runs on lite, with none of what it does not import', () => {
      const { out, name, code } = bundled('lite.mjs');
      expect(node(name, out, { APP_PORT: '80' })).toEqual({
        status: 0,
        stdout: '80\n',
        stderr: '',
      });
      expect([...LEFT_OUT_OF_LITE, ...UNIMPORTED].filter((words) => code.includes(words))).toEqual(
        [],
      );
    });

    it('reads from the stores with no flag or banner, and has them only if imported', async () => {
      const { out, name, code } = bundled('stores.mjs');
      await expectStoresToWork(process.execPath, [name], out);
      expect(STORES.filter((words) => !code.includes(words))).toEqual([]);
      const without = bundled('main.mjs').code;
      expect(STORES.filter((words) => without.includes(words))).toEqual([]);
    });

    it('shares one core among its entries', () => {
      const { out, name, code } = bundled('mixed.mjs');
      expect(JSON.parse(node(name, out).stdout)).toEqual(MIXED);
      expect(UNIMPORTED.filter((words) => !code.includes(words))).toEqual([]);
    });
  });

  it('keeps the bundle of a handler on lite within 159 kB', () => {
    const { bundled } = prepareHandler('config-structured/lite', app);
    expect(statSync(bundled).size).toBeLessThanOrEqual(159_000);
  });

  it('adds at most 22 kB to a bundle for both AWS stores', () => {
    const size = (more) => {
      const contents = `export { loadAsync } from 'config-structured/lite'; ${more}`;
      const options = { bundle: true, minify: true, format: 'esm', write: false };
      const { outputFiles } = buildSync({ stdin: { contents, resolveDir: app }, ...options });
      return outputFiles[0].contents.length;
    };
    const stores = "export { ssm, secretsManager } from 'config-structured/aws';";
    expect(size(stores) - size('')).toBeLessThanOrEqual(22_000);
  });

  it('shares one core among its entries unbundled', () => {
    expect(JSON.parse(node('mixed.mjs', app).stdout)).toEqual(MIXED);
  });

  it.each(['node', 'browser', 'neutral'])(
    'shares it between import and require in a bundle for %s',
    (platform) => {
      const outfile = join(folder(), 'out.mjs');
      write(app, {
        'both.js': `import { ConfigError } from 'config-structured';
        console.log(ConfigError === require('config-structured/lite').ConfigError);`,
      });
      buildSync({
        entryPoints: [join(app, 'both.js')],
        bundle: true,
        format: 'esm',
        platform,
        outfile,
      });
      expect(node(outfile, app).stdout).toBe('true\n');
    },
  );

  it('has types for every entry under node10 resolution', () => {
    write(app, { 'old.ts': readFileSync(join(app, 'mixed.mjs'), 'utf8').replace(/\n\n.*/s, '') });
    const flags =
      '--noEmit --strict --target es2022 --module commonjs --moduleResolution node10 --esModuleInterop';
    expect(
      tool(process.execPath, [binary('typescript-5/bin/tsc'), ...flags.split(' '), 'old.ts'], app),
    ).toBe('');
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
      const typed = readdirSync(join(PROJECT, 'spec/load')).filter((name) => /^typed-/.test(name));
      const usages = typed.map((name) => [
        name.replace(/ts$/, extension),
        readFileSync(join(PROJECT, 'spec/load', name), 'utf8').replace(
          '../support/exactly',
          './exactly.js',
        ),
      ]);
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
        ...Object.fromEntries(usages),
        [`stores.${extension}`]: readFileSync(join(PROJECT, 'spec/stores/typed-stores.ts')),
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

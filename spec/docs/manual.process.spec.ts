import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { transformSync } from 'esbuild';
import { expectToCompile } from '../support/compiler';
import { folder, PROJECT, write } from '../support/folder';
import { run } from '../support/process';

const read = (name) => readFileSync(join(PROJECT, name), 'utf8');
const inDocs = readdirSync(join(PROJECT, 'docs')).filter((name) => name.endsWith('.md'));
const pages = ['README.md', ...inDocs.map((name) => `docs/${name}`)];
const blocks = (page, language) =>
  Array.from(
    read(page).matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms')),
    ([, code]) => code,
  );
const examples = pages.flatMap((page) =>
  blocks(page, 'ts').map((code, index) => [`${page.replace(/\W/g, '-')}-${index + 1}.mts`, code]),
);

describe('the examples in the manual', () => {
  const cwd = folder();
  cpSync(join(PROJECT, 'docs', 'example'), cwd, { recursive: true });
  mkdirSync(join(cwd, 'node_modules'));
  symlinkSync(PROJECT, join(cwd, 'node_modules', 'config-structured'));
  symlinkSync(join(PROJECT, 'node_modules', 'zod'), join(cwd, 'node_modules', 'zod'));

  it('compile', () => expectToCompile(Object.fromEntries(examples)));

  it("compile in the README's handler too, which cannot run without AWS", () =>
    expectToCompile({ 'handler.mts': blocks('README.md', 'typescript')[0] }));

  // The programs of the guide to scripts print their results, and have a spec of their own.
  it.each(examples.filter(([name]) => !name.startsWith('docs-scripts-')))(
    '%s runs, and gives what its arrows say',
    (name, code) => {
      const checked = code.replace(/^(.+); \/\/ → (.+)$/gm, 'assert.deepStrictEqual($1, $2);');
      const script = transformSync(`import assert from 'node:assert';\n${checked}`, {
        loader: 'ts',
      });
      write(cwd, { [`${name}.mjs`]: script.code });
      // A script's example says in a comment how it is called.
      const args = /^\/\/ node \S+ (.*)/m.exec(code)?.[1].split(' ') ?? [];
      expect(run(process.execPath, [`${name}.mjs`, ...args], { cwd })).toEqual({
        status: 0,
        stdout: '',
        stderr: '',
      });
    },
  );

  it('show what the command line prints', () => {
    const [command, ...output] = blocks('docs/cli.md', 'console')[0].split('\n');
    const { stdout } = run(join(PROJECT, 'dist', 'cli.js'), command.split(' ').slice(2), { cwd });
    expect(stdout).toBe(output.join('\n'));
  });
});

it('npm start prints the values, with the secret masked', () => {
  const { stdout, stderr } = run(process.execPath, ['docs/example/main.mjs'], { cwd: PROJECT });
  expect([stdout, stderr]).toEqual([expect.stringMatching(/db1\.example\.com.*\*{12}/s), '']);
  expect(stdout).not.toContain(read('docs/example/secrets/db_password').trim());
});

it('the manual lists exactly the issue codes that there are', () => {
  const names = (text, pattern) => Array.from(text.matchAll(pattern), ([, name]) => name).sort();
  expect(names(read('docs/errors.md'), /^\| `(\w+)`/gm)).toEqual(
    names(read('lib/issues/issue.ts'), /^ {2}\| '(\w+)'/gm),
  );
});

it.each(pages)('the links in %s lead somewhere', (page) => {
  const anchors = (name) =>
    Array.from(read(name).matchAll(/^#+ (.*)/gm), ([, title]) =>
      title.toLowerCase().replace(/[`.]/g, '').replaceAll(' ', '-'),
    );
  const broken = [...read(page).matchAll(/\]\(([^)#]*)(?:#([^)]*))?\)/g)].filter(
    ([, file, anchor]) => {
      const target = file ? join(dirname(page), file) : page;
      return !existsSync(join(PROJECT, target)) || (anchor && !anchors(target).includes(anchor));
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});

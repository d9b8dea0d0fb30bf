import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { compile } from '../support/compiler';
import { PROJECT } from '../support/folder';
import { ACCEPTED, FIXED, PRELUDE, SUGGESTED } from './cases';
import { eslint, lint, project } from './linting';

const plain = (code) => code.replace(/[«»]/g, '');
const line = (code) => `void async function () { ${code}; };`;
const program = (codes) => PRELUDE + codes.map(line).join('\n');
const FIRST_LINE = PRELUDE.split('\n').length;

const fixedOf = ([code, fixed]) => fixed ?? plain(code.replaceAll('»', '()'));
const edited = (source, { range: [start, end], text }) =>
  source.slice(0, start) + text + source.slice(end);

describe('call-settings', () => {
  const manual = ['README.md', ...readdirSync(join(PROJECT, 'docs')).map((name) => `docs/${name}`)]
    .filter((page) => page.endsWith('.md'))
    .flatMap((page) => {
      const blocks = readFileSync(join(PROJECT, page), 'utf8').matchAll(
        /^```(?:ts|typescript)\n(.*?)^```/gms,
      );
      return [...blocks].map(([, code], index) => [`manual/${page}-${index + 1}.mts`, code]);
    });
  const files = {
    'fixed.mts': program(FIXED.map(([code]) => plain(code))),
    'suggested.mts': program(SUGGESTED.map(([code]) => plain(code))),
    'accepted.mts': `${program(ACCEPTED)}
      const { port } = c; export { port }; export const limit = c.limit; export default c.debug;`,
    'view.tsx': `${PRELUDE}
      declare function View(props: { read: () => number; label: unknown }): null;
      <View read={c.port} label={c.limit} />;`,
    ...Object.fromEntries(manual),
  };
  let results;
  beforeAll(() => {
    results = lint(project(files), '--fix-dry-run');
  });

  const afterFixes = (file) => results[file].output ?? files[file];
  const lineOf = (source, index) => source.split('\n')[FIRST_LINE - 1 + index];
  const messagesAt = (file, index) =>
    results[file].messages.filter((message) => message.line === FIRST_LINE + index);

  it.each(FIXED.map((row, index) => [row[0], fixedOf(row), index]))(
    'reports and fixes %s',
    (_, fixed, index) => {
      expect(lineOf(afterFixes('fixed.mts'), index)).toBe(line(fixed));
      expect(messagesAt('fixed.mts', index)).toEqual([]);
    },
  );

  it('gives code that compiles', () => {
    expect(compile({ 'fixed.mts': afterFixes('fixed.mts') })).toEqual([]);
  });

  it.each(SUGGESTED.map((row, index) => [...row, index]))(
    'reports %s, and leaves the choice of %j to the user',
    (code, offers, index) => {
      const offered = messagesAt('suggested.mts', index)
        .flatMap(({ suggestions }) => suggestions)
        .map(({ fix }) => lineOf(edited(afterFixes('suggested.mts'), fix), index));
      expect(offered).toEqual(offers.map((offer) => line(code.replace(/«.*»/, offer))));
    },
  );

  it.each(ACCEPTED.map((code, index) => [code, index]))('accepts %s', (code, index) => {
    expect(lineOf(afterFixes('accepted.mts'), index)).toBe(line(code));
    expect(messagesAt('accepted.mts', index)).toEqual([]);
  });

  it('accepts a setting that is exported', () => {
    const { output, messages } = results['accepted.mts'];
    expect(output ?? messages).toEqual([]);
  });

  it('judges a JSX attribute by its declared type', () => {
    expect(afterFixes('view.tsx')).toContain('<View read={c.port} label={c.limit()} />');
  });

  it('says how to read a secret', () => {
    expect(messagesAt('suggested.mts', 0)[0].message).toBe(
      'c.db.password is a function, and a secret. Write c.db.password(true) for its value, or c.db.password(false) for the mask.',
    );
  });

  it.each(manual.map(([name]) => name))('reports nothing in %s', (name) => {
    expect(results[name].output ?? results[name].messages).toEqual([]);
  });
});

describe('the plugin', () => {
  const withConfig = (config) =>
    project({
      'eslint.config.mjs': `import settings from 'config-structured/eslint'; export default ${config};`,
      'main.ts': '',
      'main.js': '',
    });

  it('says what to set if there is no type information', () => {
    const { status, stderr } = eslint(withConfig('[settings.configs.recommended]'), 'main.ts');
    expect([status, stderr]).toEqual([2, expect.stringContaining('projectService: true')]);
  });

  it('leaves JavaScript files alone', () => {
    const app = withConfig('[settings.configs.recommended]');
    expect(eslint(app, 'main.js')).toEqual({ status: 0, stdout: '', stderr: '' });
  });

  it('may be listed beside its recommended config', () => {
    const app = withConfig(`[settings.configs.recommended, {
      plugins: { 'config-structured': settings },
      rules: { 'config-structured/call-settings': 'off' },
    }]`);
    expect(eslint(app, 'main.ts')).toEqual({ status: 0, stdout: '', stderr: '' });
  });

  it("has types that fit ESLint's", () => {
    const source = `import { defineConfig } from 'eslint/config';
      import settings from 'config-structured/eslint';
      export default defineConfig(settings.configs.recommended, { plugins: { settings } });`;
    expect(compile({ 'eslint.config.mts': source })).toEqual([]);
  });
});

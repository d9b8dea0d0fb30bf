import { copyFileSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { folder, PROJECT, write } from '../support/folder';
import { pack, tool } from '../support/installed';

jest.setTimeout(600_000);

const page = readFileSync(join(PROJECT, 'docs', 'start.md'), 'utf8');
const blocks = Array.from(page.matchAll(/^```(\w+)\n(.*?)^```/gms), ([, language, code]) => ({
  language,
  code,
}));

const app = folder();
const shell = (command) =>
  tool('sh', ['-c', command], app, { npm_config_prefer_offline: 'true', NO_COLOR: '1' });

beforeAll(() => {
  const tarball = pack();
  copyFileSync(tarball, join(app, basename(tarball)));
});

it('Start works word for word', () => {
  for (const { language, code } of blocks) {
    if (language === 'sh') shell(`set -e\n${code}`);
    else if (language !== 'console') write(app, { [/^\S+ (\S+)/.exec(code)[1]]: code });
    else
      for (const [command, ...output] of code
        .split(/^\$ /m)
        .slice(1)
        .map((step) => step.split('\n')))
        expect(shell(command)).toBe(output.join('\n'));
  }
  expect(readFileSync(join(app, 'main.ts'), 'utf8')).toContain('c.port()');
});

describe("Start's lint rule", () => {
  const slips = `import { createServer } from 'node:net';
    import { c } from './config.ts';
    const server = createServer().listen(c.port, '127.0.0.1', () => server.close());
    console.log(Boolean(c.debug));
    if (!c.debug) console.log('quiet');
    console.log(\`host \${c.db.host}\`);
    console.log({ port: c.port });`;

  beforeEach(() => write(app, { 'slips.ts': slips }));

  it('reports each forgotten call', () => {
    const [{ messages }] = JSON.parse(shell('npx eslint --format json slips.ts || true'));
    expect(messages.map(({ line, ruleId }) => [line, ruleId])).toEqual(
      [3, 4, 5, 6, 7].map((line) => [line, 'config-structured/call-settings']),
    );
  });

  it('fixes them, and the result compiles and runs', () => {
    expect(shell('npx eslint --fix slips.ts && npx tsc && APP_PORT=0 npx tsx slips.ts')).toBe(
      'false\nquiet\nhost localhost\n{ port: 0 }\n',
    );
  });
});

describe("a test overrides a module's config, whatever variables the machine has", () => {
  const tests = (runner) => `
    import assert from 'node:assert';
    import { override } from 'config-structured';
    import { c } from './config';
    ${runner ? `import { afterEach, test } from '${runner}';` : ''}
    let held: { restore(): void } | undefined;
    afterEach(() => held?.restore());
    test('using', () => {
      using _ = override(c, { port: 1 });
      assert.equal(c.port(), 1);
    });
    test('the original', () => assert.equal(c.port(), 9));
    test('afterEach', () => {
      held = override(c, { port: 2 });
      assert.equal(c.port(), 2);
    });
    test('the original again', () => assert.equal(c.port(), 9));`;
  const jestConfig = {
    transform: {
      '\\.ts$': [
        join(PROJECT, 'node_modules', 'ts-jest'),
        {
          diagnostics: false,
          tsconfig: { target: 'es2022', module: 'commonjs', isolatedModules: true },
        },
      ],
    },
    moduleNameMapper: { '^(\\..*)\\.js$': '$1' },
  };

  it.each([
    ['node:test', 'npx tsx --test --test-reporter=tap', /# pass 4/],
    ['vitest', `${join(__dirname, 'node_modules/.bin/vitest')} run --globals`, /4 passed/],
    ['jest', `${join(PROJECT, 'node_modules/.bin/jest')} -c jest.json`, /4 passed/],
  ])('under %s', (runner, command, verdict) => {
    write(app, {
      'each.test.ts': tests(runner === 'node:test' && runner),
      'jest.json': JSON.stringify(jestConfig),
    });
    expect(shell(`APP_PORT=9 ${command} each.test.ts 2>&1`)).toMatch(verdict);
  });
});

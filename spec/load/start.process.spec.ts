import { folder } from '../support/folder';
import { BUILT, run, runScript } from '../support/process';

const cwd = folder({
  'a.json': '{"v": 1}',
  'a.yml': 'v: 1',
  'a.toml': 'v = 1',
  'a.pl': '{ v => 1 }',
});

function filesLoadedBy(options) {
  const script = `
    lib.load({ structure: { v: { isa: 'Int' } }, config: 'a.json', ...${options} }).v();
    const names = Object.keys(require.cache).map((file) => path.basename(file, '.js'));
    console.log(names.join(' '));`;
  return runScript(script, { cwd }).stdout.trim();
}

describe('a start loads only what it needs', () => {
  it.each([
    ['{}', 'index core'],
    ["{ config: 'a.yml' }", 'index core yaml'],
    ["{ config: 'a.toml' }", 'index core toml'],
    ["{ config: 'a.pl' }", 'index core perl'],
    ["{ hooks: { '/v': {} } }", 'index core'],
    ["{ hooks: { '/*': {} } }", 'index core globs'],
  ])('%s: %s', (options, files) => {
    expect(filesLoadedBy(options)).toBe(files);
  });
});

it('importing the package touches neither the environment nor a Node module', () => {
  const script = `
    const touched = [];
    const real = process;
    globalThis.process = new Proxy(real, { get: (_, key) => (touched.push(key), real[key]) });
    const { load } = require(${JSON.stringify(BUILT)});
    const atImport = touched.length;
    load({}, {});
    real.stdout.write(String([atImport, touched.includes('env')]));`;
  expect(run(process.execPath, ['-e', script]).stdout).toBe('0,true');
});

it('writes warnings to stderr, and nothing to stdout', () => {
  const { stdout, stderr } = runScript("lib.load({}, 'a: !tag 1')");
  expect([stdout, stderr.trim().split('\n').length]).toEqual(['', 2]);
});

it('works with no process at all, as on an edge runtime', () => {
  const script = `
    const { log } = console;
    delete globalThis.process;
    const read = (config) => lib.load({ v: { isa: 'Int' } }, config).v();
    log(['{"v": 1}', 'v: 2', 'v = 3', '{ v => 4 }'].map(read).join());
    try { read('a.yml') } catch (error) { log(error.message) }`;
  const flags = ['--disallow-code-generation-from-strings'];
  expect(runScript(script, { cwd, flags }).stdout).toMatch(/^1,2,3,4\n.*this runtime has no files/);
});

it("gives our own error for a file where asking for Node's modules throws", () => {
  const script = `
    process.getBuiltinModule = () => { throw new Error('not supported in the Edge Runtime') };
    for (const config of ['a.yml', new URL('file:///a.yml')])
      try { lib.load({}, config) } catch (error) { console.log(error.issues[0].code, error.message) }
    const on_warning = ({ code, message }) => console.log(code, message);
    console.log(lib.load({ v: { isa: 'Int' } }, 'v: 2', { dotenv: '.env', on_warning }).v());`;
  const refusal = expect.stringMatching(/^file_not_found .*this runtime has no files/);
  expect(runScript(script, { cwd }).stdout.split('\n')).toEqual([
    refusal,
    refusal,
    refusal,
    '2',
    '',
  ]);
});

import { join } from 'node:path';
import { folder, PROJECT } from '../support/folder';
import { run, runScript } from '../support/process';

it('memory stays flat while the keys of a large map come and go, though all are held', () => {
  const script = `
    const item = (name) => '  ' + name + ': { url: https://' + name + '.example.com/some/path }\\n';
    const lasting = Array.from({ length: 1000 }, (_, n) => item('k' + n)).join('');
    const config = ['m:\\n' + lasting];
    const c = lib.load({ m: { isa: 'HashRef[Section]', fields: { url: { isa: 'Url' } } } }, config);
    const held = [];
    const heap = () => (gc(), process.memoryUsage().heapUsed / 2 ** 20);
    (async () => {
      let before;
      for (let round = 0; round < 40; round++) {
        if (round === 10) before = heap();
        config[0] = 'm:\\n' + lasting + item('new' + round);
        await lib.reload(c);
        held.push(c.m()['new' + round]);
      }
      console.log(Math.round(heap() - before), held[0].get_node('url').origin.line, held[0].url());
    })();`;
  const [growth, ...rest] = runScript(script, { flags: ['--expose-gc'] })
    .stdout.trim()
    .split(' ');
  expect(rest).toEqual(['1002', 'https://new0.example.com/some/path']);
  expect(Number(growth)).toBeLessThan(3);
});

describe('10,000 items of 20 defaulted fields, which nearly fill a heap of 128 MiB', () => {
  const HEAP = '--max-old-space-size=128';
  const field = (_, n) => [`field${n}`, { isa: 'Int', default: n }];
  const fields = Object.fromEntries(Array.from({ length: 20 }, field));
  const structure = JSON.stringify({ q: { isa: 'ArrayRef[Section]', fields } });

  it('can be printed, and a reload is done or refused', () => {
    const script = `
      const c = lib.load({ structure: ${structure}, config: { q: Array(10000).fill({}) } });
      const print = (value) => util.inspect(value, { depth: 9, maxArrayLength: null });
      const texts = [() => JSON.stringify(c), () => print(c), () => print(c.q())];
      for (const text of texts) console.log(text().match(/field19/g).length);
      lib.reload(c).then(() => 'reloaded', (error) => error.issues[0].code).then(console.log);`;
    expect(runScript(script, { flags: [HEAP] }).stdout).toMatch(
      /^(10000\n){3}(reloaded|limit_exceeded)\n$/,
    );
  });

  it.each([[[]], [['--json']]])('can be shown by dump %j', (flags) => {
    const cwd = folder({
      's.json': structure,
      'c.json': JSON.stringify({ q: Array(10000).fill({}) }),
    });
    const args = [
      HEAP,
      join(PROJECT, 'dist', 'cli.js'),
      'dump',
      '--structure',
      's.json',
      '--config',
      'c.json',
    ];
    const { stdout } = run(process.execPath, [...args, ...flags], { cwd });
    expect(stdout.match(/field19/g)).toHaveLength(10000);
  });
});

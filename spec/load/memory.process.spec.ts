import { runScript } from '../support/process';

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

import { getEventListeners } from 'node:events';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { layers, loadAsync, reload } from 'config-structured';
import { folder, write } from '../support/folder';
import { lenient, rejection, strict, summary } from '../support/loading';
import { runScript } from '../support/process';

const structure = {
  db: { host: { isa: 'Str' }, ports: { isa: 'ArrayRef[Int]', default: [1] } },
  n: { isa: 'Int', default: 0 },
};

describe('reload', () => {
  it('shows new values through what is already held, and gives the changed paths', async () => {
    const cwd = folder({ 'a.yml': 'db: { host: a }' });
    const on_load = jest.fn();
    const c = strict(structure, 'a.yml', { cwd, hooks: { '/**': { on_load } } });
    const {
      db,
      db: { host, get },
    } = c;
    expect(get('host')).toBe('a');
    on_load.mockClear();
    expect(await reload(c)).toEqual([]);
    write(cwd, { 'a.yml': 'n: 1\ndb: { host: b, ports: [1] }' });
    expect(await reload(db)).toEqual(['/db/host', '/n']);
    expect([host(), db.host(), get('host'), `${host}`]).toEqual([...'bbbb']);
    expect([c.db === db, c.db.host === host]).toEqual([true, true]);
    expect(db.get_node('host').origin.line).toBe(2);
    expect(on_load.mock.calls).toEqual([
      ['/db/host', 'b'],
      ['/n', 1],
    ]);
  });

  it('reads every kind of input again', async () => {
    const files = (n) => ({
      'l.yml': `layer: ${n}`,
      secret: `${n}`,
      '.env': `DOTENV=${n}`,
      's.yml': `fallback: { isa: Int, default: ${n} }\n${leaves}`,
    });
    const leaves = ['layer', 'file', 'dotenv', 'env', 'object']
      .map((key) => `${key}: { isa: Int }\n`)
      .join('');
    const [cwd, env, object] = [
      folder(files(1)),
      { ENV: '1' },
      { object: 1, file: { source: 'file', ref: 'secret' } },
    ];
    const c = strict('s.yml', [layers({ filename: 'l.yml', cwd }), object], {
      cwd,
      env,
      env_prefix: '',
      dotenv: '.env',
    });
    write(cwd, files(2));
    [env.ENV, object.object] = ['2', 2];
    await reload(c);
    expect(Object.values(c.to_hash())).toEqual([2, 2, 2, 2, 2, 2]);
  });

  it('compares values by their content', async () => {
    const value = (n) => ({
      map: { a: [n] },
      grown: n ? { a: 1, b: 1 } : { a: 1 },
      date: new Date(n),
      pattern: new RegExp(n),
    });
    const config = value(0);
    const c = strict(
      Object.fromEntries(Object.keys(config).map((key) => [key, { isa: 'Any' }])),
      config,
    );
    Object.assign(config, value(0));
    expect(await reload(c)).toEqual([]);
    Object.assign(config, value(1));
    expect(await reload(c)).toEqual(['/map', '/grown', '/date', '/pattern']);
  });

  it('follows a structure that gains and loses leaves', async () => {
    const cwd = folder({ 's.yml': 'a: { isa: Bool }' });
    const c = strict('s.yml', {}, { cwd });
    const held = c.a;
    expect(c.b).toBeUndefined();
    write(cwd, { 's.yml': 'b: { isa: Bool }' });
    expect(await reload(c)).toEqual(['/b', '/a']);
    expect([c.a, held(), c.b()]).toEqual([undefined, undefined, false]);
  });

  it.each([
    ['n: x\ndb: { host: b }', 'type_mismatch /n'],
    ['n: 1', 'missing_value /db/host'],
    ['db: { host: { source: file, ref: gone } }', 'unreadable_reference /db/host'],
    ['db: [', 'syntax_error'],
    [undefined, 'file_not_found'],
  ])('rejects %p even under warn, and changes nothing', async (text, problem) => {
    const cwd = folder({ 'a.yml': 'db: { host: a }' });
    const { c } = lenient(structure, 'a.yml', { cwd });
    if (text) write(cwd, { 'a.yml': text });
    else rmSync(join(cwd, 'a.yml'));
    expect(summary((await rejection(reload(c))).issues)).toEqual([problem]);
    expect([c.db.host(), c.n()]).toEqual(['a', 0]);
  });

  it('lets through a problem that the running config has, and warns only of new ones', async () => {
    const config = { n: 1, old: 1 };
    const { c, warnings } = lenient(structure, config);
    Object.assign(config, { n: 2, new: 1 });
    expect(await reload(c)).toEqual(['/n']);
    expect(summary(warnings)).toEqual([
      'unknown_key /old',
      'missing_value /db/host',
      'unknown_key /new',
    ]);
  });

  it('refuses what is not a configuration', async () => {
    for (const given of [{}, undefined]) {
      expect(summary((await rejection(reload(given))).issues)).toEqual(['invalid_argument']);
    }
  });
});

describe('a reload that waits for a source', () => {
  async function slow(hooks = undefined) {
    const answers = [];
    const config = { n: 0, db: { host: { source: 'slow', ref: 'host' } } };
    const sources = { slow: () => new Promise((resolve) => answers.push(resolve)) };
    const loading = loadAsync({ structure, config, sources, hooks });
    answers.pop()('0');
    return { c: await loading, config, answers };
  }

  it('is never seen in part, by a reader or by a hook', async () => {
    const seen = [];
    let read = () => {};
    const { c, config, answers } = await slow({ '/**': { on_load: () => read() } });
    read = () => seen.push(`${c.db.host()} ${c.n()}`);
    config.n = 1;
    const reloading = reload(c);
    await new Promise(setImmediate);
    read();
    answers[0]('1');
    await reloading;
    expect(seen).toEqual(['0 0', '1 1', '1 1']);
  });

  it.each([[[0, 1]], [[1, 0]]])(
    'ends on the newest input if the answers come as %j',
    async (order) => {
      const { c, answers } = await slow();
      const reloads = [reload(c), reload(c)];
      for (const index of order) {
        answers[index](['older', 'newer'][index]);
        await reloads[index];
      }
      expect(c.db.host()).toBe('newer');
    },
  );
});

describe('a reload', () => {
  it('runs every hook though one throws, and then rejects with that', async () => {
    const [config, thrown, later] = [{ db: { host: 'a' } }, new Error(), jest.fn()];
    const failing = (_, value) => {
      if (value === 'b') throw thrown;
    };
    const on_load = [failing, later];
    const c = strict(structure, config, { hooks: { '/**': { on_load } } });
    later.mockClear();
    Object.assign(config, { db: { host: 'b' }, n: 1 });
    await expect(reload(c)).rejects.toBe(thrown);
    expect([c.n(), later.mock.calls.length]).toEqual([1, 2]);
  });

  it('is judged against the one before it, not against the first load', async () => {
    const config = { db: { host: 'a' }, n: 'x' };
    const { c } = lenient(structure, config);
    config.n = 1;
    await reload(c);
    config.n = 'x';
    expect(summary((await rejection(reload(c))).issues)).toEqual(['type_mismatch /n']);
  });

  it('takes another kind of problem at the same path for a new one', async () => {
    const config = { db: {} };
    const { c } = lenient(structure, config);
    config.db.host = [];
    expect(summary((await rejection(reload(c))).issues)).toEqual(['type_mismatch /db/host']);
  });

  async function waiting() {
    const [answers, warnings] = [[], []];
    const config = { db: { host: { source: 'slow', ref: 'host' } } };
    const slow = () => new Promise((resolve) => answers.push(resolve));
    const loading = loadAsync(structure, config, {
      sources: { slow },
      on_warning: (issue) => warnings.push(issue),
    });
    answers.pop()('first');
    return { c: await loading, config, answers, warnings };
  }

  it('that is overtaken says nothing of its problems', async () => {
    const { c, config, answers, warnings } = await waiting();
    config.extra = 1;
    const older = reload(c);
    delete config.extra;
    const newer = reload(c);
    answers[1]('newer');
    await newer;
    answers[0]([]);
    expect([await older, warnings]).toEqual([[], []]);
  });

  it('aborts, changes nothing, and takes its listener off', async () => {
    const { c, answers } = await waiting();
    const controller = new AbortController();
    const finished = reload(c, { signal: controller.signal });
    answers.pop()('second');
    await finished;
    expect(getEventListeners(controller.signal, 'abort')).toEqual([]);
    const aborted = reload(c, { signal: controller.signal });
    controller.abort('enough');
    expect(await rejection(aborted)).toMatchObject({
      issues: [{ code: 'aborted' }],
      cause: 'enough',
    });
    answers.pop()('late');
    await new Promise(setImmediate);
    expect(c.db.host()).toBe('second');
  });

  it('keeps none before it alive, nor items without end', () => {
    const script = `
      const config = Object.fromEntries(Array.from({ length: 50 }, (_, n) => ['key' + n, n]));
      const structure = { m: { isa: 'HashRef[Section]', fields: { v: { isa: 'Int' } } } };
      const c = lib.load(structure, Object.assign(config, { m: {} }), { on_unknown_key: 'ignore' });
      async function heapAfter(count) {
        for (let v = 0; v < count; v++) {
          config.m = { [count + ' ' + v]: { v } };
          await lib.reload(c);
          c.m();
        }
        gc();
        return process.memoryUsage().heapUsed;
      }
      heapAfter(500).then(async (before) => console.log((await heapAfter(3000)) - before));`;
    expect(Number.parseInt(runScript(script, { flags: ['--expose-gc'] }).stdout)).toBeLessThan(1e6);
  });
});

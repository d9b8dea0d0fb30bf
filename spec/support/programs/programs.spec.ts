import * as library from 'config-structured';
import { folder } from '../folder';
import { generateProgram } from './generate.cjs';
import { CANARY } from './leaf-types.cjs';
import { runProgram } from './run.cjs';
import { shrink } from './shrink.cjs';

describe('random programs', () => {
  const results = [];
  beforeAll(async () => {
    const cwd = folder();
    for (let number = 1; number <= 200; number++)
      results.push(await runProgram(library, generateProgram(1, number), cwd));
  });

  it('are the same for the same seed and number', () => {
    expect(generateProgram(3, 7)).toEqual(generateProgram(3, 7));
  });

  it('differ between seeds', () => {
    expect(generateProgram(3, 7)).not.toEqual(generateProgram(4, 7));
  });

  it('mostly load', () => {
    const loaded = results.filter(([load]) => !Array.isArray(load.result));
    expect(loaded.length).toBeGreaterThan(120);
  });

  it('take values from every kind of origin', () => {
    const kinds = JSON.stringify(results).match(/(?<=\\"kind\\":\\")\w+/g);
    expect(new Set(kinds)).toEqual(new Set(['default', 'object', 'text', 'file', 'env', 'argv']));
  });

  it('have canaries that only a revealing read shows', () => {
    const hiding = results.filter(
      ([{ revealed, printed }]) => String(revealed).match(CANARY) && !printed.match(CANARY),
    );
    expect(hiding.length).toBeGreaterThan(20);
  });

  it('shrink to the parts that matter', async () => {
    const program = { env: { A: '1', B: '2' }, options: { argv: ['--a', '--b'], strict: true } };
    const hasBoth = ({ env, options }) => env?.B && options?.argv?.includes('--a');
    expect(await shrink(program, hasBoth)).toEqual({ env: { B: '2' }, options: { argv: ['--a'] } });
  });
});

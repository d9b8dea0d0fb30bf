/* The examples of docs/stores.md that need a store, and so cannot run with the others. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PROJECT } from '../support/folder';

const page = readFileSync(join(PROJECT, 'docs', 'stores.md'), 'utf8');

export const blocks = (language: string): string[] =>
  Array.from(
    page.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms')),
    ([, code]) => code,
  );

const [esm, variation] = blocks('typescript');
const [, imports, options] = /^(.*?)const c = await loadAsync\({(.*?)signal:/s.exec(esm);

/** The handler for each format, in the order of the page's commands. */
export const HANDLERS = {
  esm,
  cjs: imports + variation.replace(/\/\/ .* as above\.\n/, options),
};

export const DB = 'export const connect = (host: string, password: string) => [host, password];';

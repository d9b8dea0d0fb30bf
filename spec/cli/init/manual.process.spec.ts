import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { folder, PROJECT } from '../../support/folder';
import { cli } from '../../support/init';

const page = readFileSync(join(PROJECT, 'docs', 'init.md'), 'utf8');
/** A file whose first line names it, and then a command with its output. */
const EXAMPLE = /^```\w+\n((?:#|\/\/) (\S+)\n.*?)^```\n\n```console\n\$ \S+ (.*?)\n(.*?)^```/gms;
const examples = Array.from(page.matchAll(EXAMPLE), ([, file, name, args, output]) => ({
  files: { [name]: file },
  args,
  output,
}));

it.each(examples)('$args prints what the manual shows', ({ files, args, output }) => {
  expect(cli(folder(files), ...args.split(' ')).stdout).toBe(output);
});

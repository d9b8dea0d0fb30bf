import { join } from 'node:path';
import { documentedExplain } from '../support/manual';
import { PROJECT } from '../support/folder';
import { run } from '../support/process';

it('the manual shows what the command explain prints', () => {
  const { env, args, output } = documentedExplain();
  const cwd = join(PROJECT, 'docs', 'example');
  expect(run(join(PROJECT, 'dist', 'cli.js'), args, { cwd, env })).toEqual({
    status: 0,
    stdout: output,
    stderr: '',
  });
});

import { closeSync, existsSync, openSync } from 'node:fs';
import { join } from 'node:path';
import { folder, PROJECT } from '../support/folder';
import { run } from '../support/process';
import { scriptOf } from './running';

const cwd = folder({ job: scriptOf('{ structure: {} }'), 's.yml': 'a: { isa: Int, default: 1 }' });
const COMMAND = join(PROJECT, 'dist', 'cli.js');
const MESSAGE = 'cannot write the output: the disk is full\n';

function withFullDisk(args, { includingStderr = false } = {}) {
  const full = openSync('/dev/full', 'w');
  const stdio = ['ignore', full, includingStderr ? full : 'pipe'];
  const result = run(process.execPath, args, { cwd, stdio });
  closeSync(full);
  return result;
}

// Only Linux has a device that is always full.
(existsSync('/dev/full') ? describe : describe.skip)('a full disk while printing', () => {
  it('gets a plain message from a script', () => {
    expect(withFullDisk(['job', '--help']).stderr).toBe(`job: ${MESSAGE}`);
  });

  it.each(['--help', 'dump --structure s.yml'])(
    'gets a plain message from our command: %s',
    (line) => {
      expect(withFullDisk([COMMAND, ...line.split(' ')])).toMatchObject({
        status: 1,
        stderr: `config-structured: ${MESSAGE}`,
      });
    },
  );

  it('ends our command with 1 if the message cannot be written either', () => {
    expect(withFullDisk([COMMAND, '--help'], { includingStderr: true }).status).toBe(1);
  });
});

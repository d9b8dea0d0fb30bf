import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { folder, PROJECT } from './folder';

// arktype is only an ES module, which Jest cannot load.
const outfile = join(folder(), 'arktype.cjs');
buildSync({
  entryPoints: ['arktype'],
  absWorkingDir: PROJECT,
  bundle: true,
  format: 'cjs',
  outfile,
});

export const { type } = require(outfile);

/*
 * Times one script's start, from before its import to its values:
 * `node start-script.cjs NAME [CACHE]`. `CACHE` is a folder for Node's compile cache.
 */
const assert = require('node:assert');

async function main(name, cache) {
  const command = name.endsWith('-commands') ? ['backup'] : [];
  process.argv.splice(2, Infinity, '-n', ...command, '--keep', '3d', 'photos', 'mail');
  // An ES module's own program has started the loader before it imports anything.
  await import('data:text/javascript,');
  const start = process.hrtime.bigint();
  if (cache) require('node:module').enableCompileCache(cache);
  const { answer } = await import(`./scripts/${name}.mjs`);
  const time = Number(process.hrtime.bigint() - start) / 1e6;
  assert.deepEqual(answer, [true, 259_200_000, ['photos', 'mail']]);
  console.log(JSON.stringify({ time }));
}

main(...process.argv.slice(2));

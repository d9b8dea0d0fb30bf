/* Times one handler's start, from before it is loaded to its values: `node start.cjs FILE`. */
const assert = require('node:assert');

async function main(file) {
  const imports = file.endsWith('.mjs');
  // An ES module's own program has started the loader before it imports anything.
  if (imports) await import('data:text/javascript,');
  const start = process.hrtime.bigint();
  const { answer } = imports ? await import(file) : require(file);
  const time = Number(process.hrtime.bigint() - start) / 1e6;
  assert.deepEqual(answer, [3000, 2, 'db.example.com', 'hunter2']);
  console.log(JSON.stringify({ time }));
}

main(process.argv[2]);

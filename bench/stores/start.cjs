/* Times one handler from before it is loaded to its eight parameters: `node start.cjs FILE`. */
const assert = require('node:assert');

async function main(file) {
  const keys = Array.from({ length: 8 }, (_, n) => `key${n}`);
  const start = process.hrtime.bigint();
  const values = await require(file).read(keys);
  const time = Number(process.hrtime.bigint() - start) / 1e6;
  assert.deepEqual(
    values,
    keys.map((key) => `value of /app/${key}`),
  );
  console.log(JSON.stringify({ time }));
}

main(process.argv[2]);

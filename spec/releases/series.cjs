/* Which programs to run. */

function wholeNumber(name, usual) {
  const text = process.env[name] || String(usual);
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  console.error(`${name} must be a whole number from 1 up, and is '${text}'.`);
  process.exit(2);
}

module.exports = {
  seed: wholeNumber('RELEASES_SEED', 1),
  count: wholeNumber('RELEASES_COUNT', 5000),
};

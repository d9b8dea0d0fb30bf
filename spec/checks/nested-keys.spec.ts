/* Refs such as `app#db` and `app#db.pw`, of which one probably holds the other. */
import { lenient, summary } from '../support/loading';

const text = { isa: 'Str' };
const secret = { isa: 'Str', sensitive: true };
const held = {
  'app#db': '{"host":"h","pw":"hunter2"}',
  'app#db.pw': 'hunter2',
  'app#db.host': 'h',
};

function warningsOf(declared, ref, taken) {
  const config = { s: { source: 'store', ref }, shown: `x\${store:${taken}}` };
  const options = { strict: true, interpolate: true, sources: { store: (name) => held[name] } };
  return summary(lenient({ s: declared, shown: text }, config, options).warnings);
}

it('advises on a leaf that takes the secret key of a fetched branch', () => {
  expect(warningsOf({ host: text, pw: secret }, 'app#db', 'app#db.pw')).toEqual(['advice /shown']);
});

it('advises on a leaf that takes the mapping around a secret', () => {
  expect(warningsOf(secret, 'app#db.pw', 'app#db')).toEqual(['advice /shown']);
});

it('gives no advice on another key of a fetched branch', () => {
  expect(warningsOf({ host: text, pw: secret }, 'app#db', 'app#db.host')).toEqual([]);
});

it('gives no advice on a key beside a secret', () => {
  expect(warningsOf(secret, 'app#db.pw', 'app#db.host')).toEqual([]);
});

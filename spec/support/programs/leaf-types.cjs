/* The types that generated leaves have, each with a maker of values that fit it. */

/** Matches every secret of a generated program, whether it is text or a number. */
const CANARY = /canary\d+|7357\d{4}/gi;

const word = (random, secret) => `${secret ? 'canary' : 'v'}${random.serial()}`;
const number = (random, secret) => (secret ? 73_570_000 : 100) + random.serial();
const boolean = (random) => random.pick([true, false, true, false, 'yes', 'off', 1]);
const scalar = (random, secret) => random.pick([word, number])(random, secret);

function url(random, secret) {
  const user = secret || random.chance(0.2) ? `app:${word(random, true)}@` : '';
  return `https://${user}h${random.serial()}.example.com/`;
}

const MAPPING_KEYS = ['a', 'b', 'ssl_mode', 'logFile'];

/** In a `Rest`, these are or resemble the keys that branches and variants declare. */
const CLASHING_KEYS = ['token', 'bucket', 'hosts', 'port', 'db.host', 'a_file', 'ref', 'others'];

const listOf = (make) => (random, secret) => random.times(0, 2, () => make(random, secret));
const orNull = (make) => (random, secret) => (random.chance(0.2) ? null : make(random, secret));
const anyOf =
  (...makers) =>
  (random, secret) =>
    random.pick(makers)(random, secret);

const mappingOf = (make) => (random, secret) => {
  const keys = random.some(MAPPING_KEYS, random.between(0, 3));
  if (random.chance(0.12)) keys.push(random.pick(CLASHING_KEYS));
  return Object.fromEntries(keys.map((key) => [key, make(random, secret)]));
};

const dictOf = (required, optional) => (random, secret) => {
  const present = Object.entries(optional).filter(() => random.chance(0.5));
  const fields = [...Object.entries(required), ...present];
  return Object.fromEntries(fields.map(([key, make]) => [key, make(random, secret)]));
};

const anything = anyOf(scalar, listOf(scalar), mappingOf(scalar), mappingOf(mappingOf(scalar)));
const likeReference = (random, secret) => ({
  source: random.pick(['git', 'store']),
  ref: word(random, secret),
});

/** `neverSecret` marks a type whose values have no room for a canary. */
const SCALARS = [
  { isa: 'Str', make: word },
  { isa: 'Str', make: word },
  { isa: 'Str', make: scalar },
  { isa: 'NonEmptyStr', make: word },
  { isa: 'Int', make: number },
  { isa: 'Num', make: number },
  { isa: 'Port', make: number, neverSecret: true },
  { isa: 'Bool', make: boolean, neverSecret: true, isSwitch: true },
  { isa: 'Maybe[Bool]', make: orNull(boolean), neverSecret: true, isSwitch: true },
  { isa: 'Bool|Str', make: anyOf(boolean, word), neverSecret: true, isSwitch: true },
  { isa: 'Enum[low, high]', make: (random) => random.pick(['low', 'high']), neverSecret: true },
  { isa: 'Duration[s]', make: (random) => `${random.serial()}m`, neverSecret: true },
  { isa: 'Duration', make: number },
  { isa: 'RegexpRef', make: word },
  { isa: 'Url', make: url },
  { isa: 'Value', make: scalar },
  { isa: 'Int|Str', make: scalar },
  { isa: 'Maybe[Str]', make: orNull(word) },
  { isa: 'Maybe[Int]', make: orNull(number) },
  { isa: 'Even', make: (random, secret) => number(random, secret) & ~1, isCustom: true },
  { isa: 'Upper', make: word, isCustom: true },
  { isa: 'Boxed', make: word, isCustom: true },
];

const LISTS = [
  { isa: 'ArrayRef[Str]', make: listOf(word) },
  { isa: 'ArrayRef[Int]', make: listOf(number) },
  { isa: 'ArrayRef', make: listOf(anything) },
  { isa: 'Maybe[ArrayRef[Str]]', make: orNull(listOf(word)) },
  { isa: 'Str|ArrayRef[Str]', make: anyOf(word, listOf(word)) },
  { isa: 'ArrayRef[ArrayRef[Int]]', make: listOf(listOf(number)) },
  { isa: 'ArrayRef[Dict[host => Str]]', make: listOf(dictOf({ host: word }, {})) },
].map((type) => ({ ...type, isList: true }));

const MAPPINGS = [
  { isa: 'HashRef[Str]', make: mappingOf(word) },
  { isa: 'HashRef[Int]', make: mappingOf(orNull(number)) },
  { isa: 'HashRef', make: mappingOf(anything) },
  { isa: 'HashRef[Maybe[Str]]', make: mappingOf(orNull(word)) },
  { isa: 'HashRef[HashRef[Int]]', make: mappingOf(mappingOf(number)) },
  { isa: 'HashRef[ArrayRef[Str]]', make: mappingOf(listOf(word)) },
  { isa: 'Maybe[HashRef[Str]]', make: orNull(mappingOf(word)) },
  { isa: 'Str|HashRef[Str]', make: anyOf(word, mappingOf(word)) },
  { isa: 'Any', make: anything },
  {
    isa: 'Dict[host => Str, maxConns => Optional[Int]]',
    make: dictOf({ host: word }, { maxConns: number }),
  },
  {
    isa: 'Dict[a => Optional[Str], tls => Optional[Dict[ca => Str]]]',
    make: dictOf({}, { a: word, tls: dictOf({ ca: word }, {}) }),
  },
  { isa: 'Dict[source => Str, ref => Str]', make: likeReference },
  { isa: 'Loose', make: anyOf(mappingOf(word), likeReference), isCustom: true },
].map((type) => ({ ...type, isMapping: true }));

const RESTS = [
  { isa: 'Rest[Str]', make: mappingOf(word) },
  { isa: 'Rest[Int]', make: mappingOf(number) },
  { isa: 'Rest[Value]', make: mappingOf(scalar) },
  { isa: 'Rest[Any]', make: mappingOf(anything) },
  { isa: 'Rest[ArrayRef[Str]]', make: mappingOf(listOf(word)) },
  { isa: 'Rest[HashRef[Str]]', make: mappingOf(mappingOf(word)) },
  { isa: 'Rest[Bool]', make: mappingOf(boolean), neverSecret: true, isSwitch: true },
].map((type) => ({ ...type, isMapping: true, isRest: true }));

module.exports = { CANARY, LISTS, MAPPINGS, RESTS, SCALARS, anything, word };

/* The settings that every library is given: sections of ten leaves, and `db.host` among them. */
const KINDS = ['string', 'integer', 'boolean', 'string', 'port'];
const SAMPLES = { string: 'db.example.com', integer: 42, boolean: true, port: 5432 };

/** `{ section: { key: kind } }` with this many leaves. */
function shapeOf(leaves) {
  const shape = {};
  for (let index = 0; index < leaves; index++) {
    const section = index < 10 ? 'db' : `section${Math.floor(index / 10)}`;
    (shape[section] ??= {})[index === 0 ? 'host' : `key${index % 10}`] =
      KINDS[index % KINDS.length];
  }
  return shape;
}

const mapValues = (object, map) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, map(value, key)]));

/** The shape with each leaf, and then each section, put through a function. */
function mapShape(shape, leaf, section = (leaves) => leaves) {
  return section(mapValues(shape, (leaves) => section(mapValues(leaves, leaf))));
}

const dataOf = (shape) => mapShape(shape, (kind) => SAMPLES[kind]);

/** The leaves of `{ section: { key } }` as `{ section_key }`. */
const flatten = (nested) =>
  Object.fromEntries(
    Object.entries(nested).flatMap(([section, leaves]) =>
      Object.entries(leaves).map(([key, value]) => [`${section}_${key}`, value]),
    ),
  );

/** The large loads of `measure.cjs`: each one's name, its smaller size, and what that counts. */
const LARGE_KINDS = [
  ['wide', 10_000, 'leaves in one branch'],
  ['nested', 10_000, 'leaves in branches of ten'],
  ['layered', 10_000, 'leaves from layers and variables'],
  ['items', 2000, 'items of a section'],
  ['yaml', 10_000, 'keys in one YAML mapping'],
];

module.exports = { HOST: SAMPLES.string, LARGE_KINDS, shapeOf, mapShape, dataOf, flatten };

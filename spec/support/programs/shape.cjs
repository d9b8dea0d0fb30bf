/*
 * The shape of a program's settings: a tree from which both the structure and the inputs are made.
 * A node is a `leaf`, a `group` of fields (a branch, a section or an item), a `list` or a `map`.
 */
const { LISTS, MAPPINGS, RESTS, SCALARS } = require('./leaf-types.cjs');

const LEAF_KEYS = [
  'host',
  'port',
  'port',
  'maxConns',
  'api_key',
  'dry-run',
  'tags',
  'user',
  'noCache',
];
const ODD_KEYS = [
  'source',
  'ref',
  'get',
  'max_conns',
  'host_file',
  'db_host',
  'größe',
  'S3KEY',
  'then',
];
const GROUP_KEYS = ['db', 'mail', 'tls', 'readPool', 'app'];
const VARIANT_KEYS = ['bucket', 'token', 'auth'];
const ITEM_KEYS = ['main', 'main', 'main', 'eu', 'eu', 'eu_west', 'usEast', 'a.example', 'x/y'];
const TAG = 'driver';
const MOST_NODES = 16;

function leaf(draft, secret, types) {
  const { random, rates } = draft;
  const sensitive = random.chance(rates.sensitive);
  const isSecret = secret || sensitive;
  const family =
    types ?? (random.chance(rates.mapping) ? MAPPINGS : random.pick([SCALARS, SCALARS, LISTS]));
  const themed =
    rates.isa && !types && [...SCALARS, ...LISTS].filter(({ isa }) => rates.isa.test(isa));
  const type = random.pick(
    (themed || family).filter(({ neverSecret }) => !(isSecret && neverSecret)),
  );
  return { kind: 'leaf', type, sensitive, secret: isSecret };
}

function fieldsOf(draft, depth, secret, mayHaveRest = true) {
  const { random, rates } = draft;
  const fields = {};
  for (let count = random.between(1, depth === 0 ? 4 : 3); count > 0; count--) {
    const nests = random.chance(rates.nesting / (1 + depth * depth));
    const keys = random.chance(rates.odd) ? ODD_KEYS : nests ? GROUP_KEYS : LEAF_KEYS;
    fields[random.pick(keys)] = nests ? nested(draft, depth + 1, secret) : leaf(draft, secret);
  }
  if (mayHaveRest && random.chance(rates.rest)) fields.others = leaf(draft, secret, RESTS);
  return fields;
}

/** Variants take their keys from a short list, so that they often declare the same one. */
function variantsOf(draft, depth, secret, mayHaveRest) {
  const { random, rates } = draft;
  const variants = {};
  let previous = {};
  const fieldAt = (key) => {
    const twin = previous[key];
    if (twin && random.chance(0.4)) return structuredCopy(twin);
    if (twin?.kind === 'leaf' && !twin.type.neverSecret && random.chance(0.5))
      return { ...twin, sensitive: !twin.sensitive, secret: secret || !twin.sensitive };
    return depth < 3 && random.chance(0.15)
      ? nested(draft, depth + 1, secret)
      : leaf(draft, secret);
  };
  for (const name of ['s3', 'local', 'memory'].slice(0, random.between(2, 3))) {
    const keys = random.some(VARIANT_KEYS, random.pick([0, 1, 2, 2, 3]));
    previous = variants[name] = Object.fromEntries(keys.map((key) => [key, fieldAt(key)]));
    if (mayHaveRest && random.chance(rates.rest)) previous.others = leaf(draft, secret, RESTS);
  }
  return variants;
}

/** A copy of a node and of all nodes below it, which shares their types. */
function structuredCopy(node) {
  const each = (nodes, copy) =>
    nodes && Object.fromEntries(Object.entries(nodes).map(([key, value]) => [key, copy(value)]));
  return {
    ...node,
    item: node.item && structuredCopy(node.item),
    fields: each(node.fields, structuredCopy),
    variants: each(node.variants, (fields) => each(fields, structuredCopy)),
  };
}

function nested(draft, depth, above) {
  const { random, rates } = draft;
  if (!random.chance(rates.section))
    return { kind: 'group', fields: fieldsOf(draft, depth, above), secret: above };
  const sensitive = random.chance(rates.sensitive / 3);
  const secret = above || sensitive;
  const varies = random.chance(rates.variant);
  const fields = varies && random.chance(0.4) ? {} : fieldsOf(draft, depth, secret);
  const group = { kind: 'group', isSection: true, fields, secret };
  if (varies) {
    group.variants = variantsOf(draft, depth, secret, !fields.others);
    group.usual = random.pick(Object.keys(group.variants));
    const make = () => random.pick(Object.keys(group.variants));
    group.tag = { kind: 'leaf', type: { make }, isTag: true };
  }
  const kind = random.pick(['group', 'group', 'list', 'map']);
  const optional = random.chance(0.35);
  return kind === 'group'
    ? { ...group, optional, sensitive }
    : { kind, item: group, isSection: true, optional, sensitive, secret };
}

function randomShape(draft) {
  const shape = { kind: 'group', fields: fieldsOf(draft, 0, false), secret: false };
  return [...patternsOf(shape)].length <= MOST_NODES ? shape : randomShape(draft);
}

/** The keys and nodes of a group, with those of one variant or else of all. */
function membersOf(group, variant) {
  const variants = variant ? [group.variants[variant]] : Object.values(group.variants ?? {});
  return [group.fields, ...variants].flatMap((fields) => Object.entries(fields));
}

/** Every node with its keys, in which `*` stands for an item. */
function* patternsOf(node, keys = []) {
  yield { node, keys };
  if (node.item) yield* patternsOf(node.item, [...keys, '*']);
  if (node.fields)
    for (const [key, child] of membersOf(node)) yield* patternsOf(child, [...keys, key]);
}

/** A path to a leaf or to a whole section. `trail` has the node that holds each key. */
function randomTarget(draft, node = draft.shape, keys = [], trail = []) {
  const { random } = draft;
  const stops = keys.length > 0 && random.chance(node.isSection ? 0.15 : 0.03);
  if (node.kind === 'leaf' || stops) return { node, keys, trail };
  const [key, child] = randomChild(draft, node);
  return randomTarget(draft, child, [...keys, key], [...trail, node]);
}

function randomChild({ random }, node) {
  if (node.kind === 'list') return [random.pick(['0', '0', '0', '0', '1', '1', '2']), node.item];
  if (node.kind === 'map') return [random.pick(ITEM_KEYS), node.item];
  const members = membersOf(node, random.chance(0.6) ? node.usual : undefined);
  const isTag = node.tag && (members.length === 0 || random.chance(0.4));
  return isTag ? [TAG, node.tag] : random.pick(members);
}

/** A path as `get` and `${…}` take it. */
function slashed(keys) {
  return keys.map((key) => `/${key.replaceAll('~', '~0').replaceAll('/', '~1')}`).join('');
}

module.exports = { ITEM_KEYS, TAG, membersOf, patternsOf, randomShape, randomTarget, slashed };

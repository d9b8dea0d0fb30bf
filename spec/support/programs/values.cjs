/* What a layer, a default, an override or a fetched mapping says for a node. */
const { isMapping, mapValues } = require('./data.cjs');
const { anything, word } = require('./leaf-types.cjs');
const { ITEM_KEYS, TAG, membersOf } = require('./shape.cjs');
const { reference, template } = require('./stand-ins.cjs');

/**
 * `style.complete` gives every field a value. `style.literal` writes no reference and no `${…}`, as
 * suits data that comes from outside.
 */
function valueFor(draft, node, style = {}) {
  const { random, rates } = draft;
  if (random.chance(rates.bad)) return badValue(draft, node);
  if (random.chance(rates.blank / (style.complete ? 4 : 1))) return random.pick([null, null, '']);
  const literal = () => dataFor(draft, node, { ...style, literal: true });
  const share = style.literal ? 0.03 : node.kind === 'leaf' ? 1 : 0.7;
  if (random.chance(rates.reference * share)) return reference(draft, literal, node);
  if (random.chance(rates.template * share)) return template(draft, literal, node);
  return dataFor(draft, node, style);
}

function badValue({ random }, { secret }) {
  const text = word(random, secret);
  return random.either(
    () => anything(random, secret),
    () => anything(random, secret),
    () => random.pick([true, [], {}, 1.5, { ['__proto__']: text }]),
    () => random.pick([`{${text}`, `"${text},b"`, `'${text}'`, `$${text}`, `*.{${text},ts}`]),
    () => ({ source: 'store', ref: 'app/none', optional: true }),
  );
}

function dataFor(draft, node, style) {
  const { random } = draft;
  if (node.kind === 'leaf') return leafData(draft, node, style);
  if (node.optional && random.chance(0.12)) return null;
  if (node.kind === 'group') return groupData(draft, node, style);
  const item = (complete) => valueFor(draft, node.item, { ...style, complete });
  if (node.kind === 'list') return random.times(random.chance(0.8) ? 1 : 0, 2, () => item(true));
  const keys = [
    ...(style.complete ? ['main'] : []),
    ...random.some(ITEM_KEYS, random.between(0, 2)),
  ];
  const itemAt = (key) =>
    random.chance(0.1) ? null : item(style.complete || (key !== 'main' && random.chance(0.8)));
  return Object.fromEntries(keys.map((key) => [key, itemAt(key)]));
}

function leafData(draft, node, { literal }) {
  const { random, rates } = draft;
  const withStandIns = (part) => {
    if (Array.isArray(part)) return part.map(withStandIns);
    if (isMapping(part)) return mapValues(part, withStandIns);
    if (random.chance(rates.template / 2)) return template(draft, () => part, node);
    return random.chance(rates.reference / 10) ? reference(draft, () => part, node) : part;
  };
  const data = node.type.make(random, node.secret);
  // A large list is made once for all settings that take it.
  if (literal && node.type.isList && data?.[0] && random.chance(0.02))
    return Array(100).fill(data[0]);
  return literal || typeof data !== 'object' ? data : withStandIns(data);
}

function groupData(draft, group, style) {
  const { random, rates } = draft;
  const data = {};
  let { complete } = style;
  let variant = group.usual;
  if (group.tag && random.chance(0.45)) variant = group.tag.type.make();
  if (group.tag && random.chance(complete || variant !== group.usual ? 0.85 : 0.3)) {
    data[TAG] = valueFor(draft, { ...group.tag, type: { make: () => variant } }, style);
    complete ||= random.chance(0.5);
  }
  for (const [key, child] of membersOf(group, variant)) {
    const isNeeded = complete && !child.hasDefault && !child.optional;
    if (!random.chance(isNeeded ? 0.97 : rates.density)) continue;
    if (child.type?.isRest) Object.assign(data, leafData(draft, child, style));
    else data[key] = valueFor(draft, child, { ...style, complete });
  }
  if (random.chance(rates.bad * 2 + (style.literal ? 0.08 : 0)))
    data[unknownKey(draft, group)] = word(random, group.secret);
  for (const rename of group.renames ?? []) if (random.chance(0.5)) useOldName(draft, data, rename);
  return data;
}

function unknownKey({ random }, group) {
  const [key] = random.pick(membersOf(group)) ?? [TAG];
  return random.pick([
    'extra',
    `${key}s`,
    key.toUpperCase(),
    `${key}.on`,
    '$schema',
    'strict',
    key,
  ]);
}

/** Moves a value to its old path, or gives the old path a second value. */
function useOldName(draft, data, { from, to, node }) {
  const holder = to.slice(0, -1).reduce((inner, key) => inner?.[key], data);
  const moves = isMapping(holder) && to.at(-1) in holder && draft.random.chance(0.7);
  const value = moves ? holder[to.at(-1)] : valueFor(draft, node);
  if (moves) delete holder[to.at(-1)];
  const oldHolder = from.length > 1 ? (data[from[0]] ??= {}) : data;
  if (isMapping(oldHolder)) oldHolder[from.at(-1)] = value;
}

module.exports = { groupData, valueFor };

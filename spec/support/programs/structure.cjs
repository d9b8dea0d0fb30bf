/* Writes a shape as the structure that `load` takes. */
const { mapValues } = require('./data.cjs');
const { TAG } = require('./shape.cjs');
const { withMistake } = require('./structure-mistakes.cjs');
const { valueFor } = require('./values.cjs');

function structureOf(draft, fields, inItem = false) {
  return mapValues(fields, (node) => declare(draft, node, inItem));
}

function declare(draft, node, inItem) {
  const { random, rates } = draft;
  if (node.kind !== 'leaf' && !node.isSection) return structureOf(draft, node.fields, inItem);
  const declared = node.kind === 'leaf' ? { isa: node.type.isa } : section(draft, node, inItem);

  if (node.sensitive) declared.sensitive = true;
  if (random.chance(0.05)) declared.description = 'What it is for';
  if (node.type && random.chance(0.03)) declared.examples = node.type.make(random, node.secret);
  const isPlainSection = node.kind === 'group' && !node.optional && !node.variants;
  if (random.chance(rates.default * (node.isSection ? 0.5 : 1)) && !isPlainSection) {
    declared.default = valueFor(draft, node, { complete: true });
    node.hasDefault = true;
  }
  Object.assign(declared, ownVariables(draft, node, inItem));
  return random.chance(rates.bad / (node.isSection ? 1.5 : 3))
    ? withMistake(random, declared)
    : declared;
}

function ownVariables({ random, rates }, node, inItem) {
  if (!random.chance(inItem ? rates.bad / 10 : rates.ownVariable)) return {};
  if (random.chance(0.1)) return { env: false };
  const name = () =>
    random.chance(rates.sharing) ? random.pick(['OWN', 'own']) : `OWN${random.serial()}`;
  node.variables = random.times(1, 2, name);
  return { env: node.variables.length > 1 ? node.variables : node.variables[0] };
}

function section(draft, node, above) {
  const group = node.item ?? node;
  const inItem = above || node.item !== undefined;
  let isa = group.variants ? `Variant[${TAG}]` : 'Section';
  if (node.item) isa = `${node.kind === 'list' ? 'ArrayRef' : 'HashRef'}[${isa}]`;
  if (node.optional) isa = `Maybe[${isa}]`;
  const fields = structureOf(draft, group.fields, inItem);
  if (!group.variants) return { isa, fields };
  const tag = ownVariables(draft, group.tag, inItem);
  if (draft.random.chance(0.5))
    tag.default = valueFor(draft, { ...group.tag, type: { make: () => group.usual } });
  if (Object.keys(tag).length > 0) fields[TAG] = tag;
  const variants = mapValues(group.variants, (own) => structureOf(draft, own, inItem));
  return Object.keys(fields).length > 0 ? { isa, fields, variants } : { isa, variants };
}

module.exports = { structureOf };

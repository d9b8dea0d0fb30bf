/* The variables and flags of a program. Several of them aim at one setting, so that they compete. */
const { isMapping, outsideText } = require('./data.cjs');
const { word } = require('./leaf-types.cjs');
const { randomTarget } = require('./shape.cjs');
const { provide, provideVariable, unreliable } = require('./stand-ins.cjs');
const { valueFor } = require('./values.cjs');

const ODD_STEPS = ['deeper', '__proto__', '0', '', 'a.b'];

const wordsOf = (key) => key.replace(/([a-z])([A-Z])/g, '$1_$2').replace(/[-./]/g, '_');

/** A path, and a maker of values for it. The path may use an old name, or end inside a mapping. */
function randomAim(draft, mayGoInside) {
  const { random } = draft;
  const isRepeated = draft.targets.length > 0 && random.chance(0.5);
  const target = isRepeated ? random.pick(draft.targets) : randomTarget(draft);
  draft.targets.push(target);
  const { node } = target;
  const keys = random.chance(0.4) ? withOldName(target) : target.keys;
  const make = () => valueFor(draft, node, { literal: true, complete: random.chance(0.7) });
  const isRest = node.type?.isRest;
  if (!node.type?.isMapping || !random.chance(isRest ? 0.7 : mayGoInside ? 0.6 : 0.05))
    return { node, keys, make };
  const inner = [];
  let part = node.type.make(random, node.secret);
  while (isMapping(part) && Object.keys(part).length > 0 && !(inner[0] && random.chance(0.2))) {
    inner.push(random.pick(Object.keys(part)));
    part = part[inner.at(-1)];
  }
  if (inner.length === 0) return { node, keys, make };
  if (random.chance(draft.rates.bad * 3))
    inner.splice(random.between(0, inner.length), 1, random.pick(ODD_STEPS));
  const step = (holder, key) =>
    isMapping(holder) && Object.hasOwn(holder, key) ? holder[key] : part;
  const makePart = () => inner.reduce(step, node.type.make(random, node.secret));
  const start = isRest && random.chance(0.9) ? keys.slice(0, -1) : keys;
  return { node, keys: [...start, ...inner], make: makePart, isInside: true };
}

function withOldName({ keys, trail }) {
  for (const [depth, holder] of trail.entries())
    for (const { from, to } of holder.renames ?? [])
      if (to.every((key, index) => keys[depth + index] === key))
        return keys.toSpliced(depth, to.length, ...from);
  return keys;
}

function misspelt(random, name) {
  const at = random.between(1, name.length - 1);
  return random.pick([name.slice(0, at) + name.slice(at + 1), `${name}s`, name.toLowerCase()]);
}

/** The name of a path's variable, with and without the prefix. */
function derivedNames({ random, options }, keys) {
  const { env_prefix: prefix = '', env_separator: separator } = options;
  const isAsWritten = separator !== undefined && random.chance(0.4);
  const spelled = keys.map((key) => (isAsWritten ? key : wordsOf(key).toUpperCase()));
  const bare = spelled.join(separator ?? '_');
  const joint = random.chance(0.7) ? (separator ?? '_') : '_';
  return [prefix ? prefix.replace(/_$/, '') + joint + bare : bare, bare];
}

function addVariable(draft) {
  const { random, rates, options } = draft;
  const { node, keys, make, isInside } = randomAim(draft, options.env_separator !== undefined);
  const isOwn = node.variables && !isInside && random.chance(0.9);
  let [name, bare] = isOwn ? [random.pick(node.variables)] : derivedNames(draft, keys);
  if (bare === '') return;
  if (random.chance(rates.bad * 2)) [name, bare] = [misspelt(random, name)];
  const text = unreliable(draft, () => outsideText(random, make()));
  if (/_PORT$/i.test(name) && random.chance(rates.link)) return addKubernetesLink(draft, name);
  // An edge runtime's variables may be data, and its binding to a service is an empty mapping.
  if (random.chance(0.05))
    return provide(draft, 'env', name, random.pick([make, make, () => ({})]));
  if (random.chance(0.08)) {
    const file = random.pick(['', 'run/']) + `F${random.serial()}`;
    provide(draft, 'files', file, text);
    const named = random.chance(0.15) ? word(random, node.secret) : file;
    return provideVariable(
      draft,
      `${name}_FILE`,
      unreliable(draft, () => named),
    );
  }
  const fileName = random.pick([name, name.toLowerCase(), (bare ?? name).toLowerCase()]);
  provideVariable(draft, name, text, random.chance(0.1) ? fileName.replace('_', '-') : fileName);
  draft[node.secret ? 'secrets' : 'references'].push({ source: 'env', ref: name });
  const folder = [options.secrets_dir]
    .flat()
    .find((each) => draft.inputs.files[`${each}/${fileName}`]);
  if (node.secret && folder) draft.secrets.push({ source: 'file', ref: `${folder}/${fileName}` });
}

/** What Kubernetes sets for a Service whose name is the start of this variable's. */
function addKubernetesLink({ inputs: { env }, references }, name) {
  references.push({ source: 'env', ref: name });
  const service = name.replace(/_PORT$/i, '');
  env[name] = 'tcp://10.0.0.7:80';
  env[`${service}_SERVICE_HOST`] = env[`${service}_PORT_80_TCP_ADDR`] = '10.0.0.7';
  env[`${service}_SERVICE_PORT`] = env[`${service}_PORT_80_TCP_PORT`] = '80';
}

const LOOSE_ARGUMENTS = ['file.txt', '--', '-v', '--verbose', '--=', '-', '--no-such=1', '-5'];

function randomFlag(draft) {
  const { random, rates } = draft;
  if (random.chance(0.03 + rates.bad)) return [random.pick(LOOSE_ARGUMENTS)];
  const { node, keys, make } = randomAim(draft, false);
  const dashed = (key) => wordsOf(key).toLowerCase().replaceAll('_', '-');
  let name = (random.chance(0.3) ? keys.map(dashed) : keys).join('.');
  if (random.chance(rates.bad * 2)) name = misspelt(random, name);
  if (random.chance(node.type?.isSwitch ? 0.6 : rates.bad))
    return [
      random.pick([
        `--${name}`,
        `--${name}`,
        `--no-${name}`,
        `--no-${name}`,
        `--no-${name}=1`,
        `--${name.replace(/^no-/, '')}`,
      ]),
    ];
  if (random.chance(rates.bad)) return [`${name}=${word(random, node.secret)}`];
  const use = () => {
    const value = unreliable(draft, make)();
    const isElement = Array.isArray(value) && value.length > 0 && random.chance(0.5);
    const text = outsideText(random, isElement ? value[0] : value);
    return random.chance(0.7) ? [`--${name}=${text}`] : [`--${name}`, text];
  };
  return random
    .times(1, node.kind === 'list' || node.type?.isList || node.type?.isRest ? 2 : 1, use)
    .flat();
}

module.exports = { addVariable, randomFlag };

/* The options of a program's `load`, apart from those that hold its inputs. */
const { membersOf, patternsOf } = require('./shape.cjs');

function policyOptions({ random, rates }) {
  const options = {};
  if (random.chance(0.2)) options.strict = true;
  if (random.chance(0.2)) options.defer = true;
  if (random.chance(options.strict ? 0.5 : 0.15))
    options.on_typecheck_error = random.pick(['warn', 'warn', 'fail', 'ignore']);
  if (random.chance(rates.bad / 2)) options.on_typecheck_error = 'throw';
  if (random.chance(options.strict ? 0.5 : 0.15))
    options.on_unknown_key = random.pick(['warn', 'warn', 'fail', 'ignore']);
  if (random.chance(rates.template > 0.05 ? 0.93 : 0.1)) options.interpolate = random.chance(0.95);
  return options;
}

function variableOptions({ random, rates }) {
  const options = {};
  if (random.chance(0.8)) options.env_prefix = random.pick(['APP', 'APP', 'APP', 'APP_', 'my', '']);
  if (random.chance(rates.separator))
    options.env_separator = random.pick(['__', '__', '__', '_', '_', ':']);
  if (random.chance(rates.dotenv)) options.dotenv = random.pick(['.env', ['.env', 'local.env']]);
  if (random.chance(rates.folder))
    options.secrets_dir = random.pick(['secrets', ['secrets', 'mounted']]);
  return options;
}

function pathText(random, keys) {
  return random.chance(0.8) ? keys.join('.') : `/${keys.join('/')}`;
}

/** Gives `renamed`, and notes each rename on the group in which the old and new paths part. */
function randomRenames({ random, rates, shape }) {
  const groups = [...patternsOf(shape)].filter(({ node }) => node.fields);
  const renamed = {};
  for (const { node: group, keys } of random.times(1, 2, () => random.pick(groups))) {
    const members = membersOf(group).filter(([, node]) => !node.type?.isRest);
    if (members.length === 0) continue;
    let [key, node] = random.pick(members);
    const to = [key];
    if (node.fields && membersOf(node).length > 0 && random.chance(0.4)) {
      [key, node] = random.pick(membersOf(node));
      to.push(key);
    }
    const branches = members.filter(([, member]) => member.fields).map(([name]) => [name]);
    const from = [...random.pick([[], [], ['legacy'], ...branches]), `old${random.serial()}`];
    if (node.item && random.chance(0.1)) to.push('*', membersOf(node.item)[0]?.[0] ?? 'no');
    else if (random.chance(rates.bad))
      random.pick([from, to]).splice(0, 1, random.pick([key, 'no', '*']));
    else (group.renames ??= []).push({ from, to, node });
    renamed[pathText(random, [...keys, ...from])] = pathText(random, [...keys, ...to]);
  }
  return renamed;
}

function randomMerges({ random, rates, shape }) {
  const merge = {};
  for (const { node, keys } of [...patternsOf(shape)].slice(1)) {
    const isList = node.kind === 'list' || node.type?.isList;
    const holdsKeys = node.kind !== 'leaf' || node.type.isMapping;
    if (!random.chance(isList ? 0.8 : holdsKeys ? 0.4 : 0.05)) continue;
    const path = random.chance(rates.bad / 4) ? [...keys, 'no'] : keys;
    merge[pathText(random, path)] = random.chance(isList ? 0.9 : rates.bad) ? 'append' : 'replace';
  }
  return merge;
}

/** Each rule is the name of one in `callbacks.cjs`. */
function randomRules({ random, rates, shape }) {
  const patterns = [...patternsOf(shape)].slice(1);
  const rule = ({ keys }) => [
    pathText(random, random.chance(rates.bad) ? [...keys, 'no'] : keys),
    random.pick(
      random.chance(0.8)
        ? ['holds', 'holds', 'varies']
        : ['breaks', 'throws', 'false', 'async', 'blank'],
    ),
  ];
  return Object.fromEntries(random.some(patterns, 2).map(rule));
}

function randomHooks({ random, shape }) {
  const { keys } = random.pick([...patternsOf(shape)]);
  const patterns = ['/**', '/**', `/${keys.join('/')}`, '/*/host', '/**/token', '/{db,mail}/*'];
  const hook = (pattern) => [pattern, random.pick(['quiet', 'quiet', 'throws', 'rejects'])];
  return Object.fromEntries(random.some(patterns, random.between(1, 2)).map(hook));
}

module.exports = {
  policyOptions,
  randomHooks,
  randomMerges,
  randomRenames,
  randomRules,
  variableOptions,
};

/* Reads all that a user can see of a loaded configuration, as text and issues. */
const { slashed } = require('./shape.cjs');

/** JSON that keeps the order of keys, and what JSON would lose. */
function spell(data) {
  return JSON.stringify(data, function (key, value) {
    if (value === undefined) return '<undefined>';
    if (typeof value === 'bigint' || this[key] instanceof RegExp) return `<${this[key]}>`;
    return value;
  });
}

/** The issues of a ConfigError. Any other error is given as an issue with the code `crash`. */
function issuesOf(thrown) {
  return (
    thrown?.issues ?? [{ code: 'crash', path: thrown?.name, message: String(thrown?.message) }]
  );
}

/** The text of what `read` gives, or the issues that it throws. */
function attempt(read) {
  try {
    return spell(read());
  } catch (thrown) {
    return issuesOf(thrown);
  }
}

/** Adds to `facts` what each node at or below `keys` says of itself. */
function observeNode(branch, keys, label, facts) {
  const path = slashed(keys) || undefined;
  const name = `${label}${path ?? '/'}`;
  let info;
  facts[`node ${name}`] = attempt(() => (info = branch.get_node(path, true)));
  if (info && 'value' in info) {
    facts[`masked node ${name}`] = attempt(() => branch.get_node(path, false));
    facts[`value ${name}`] = attempt(() => branch.get(path));
  }
  for (const key of [...(info?.branches ?? []), ...(info?.leaves ?? [])])
    observeNode(branch, [...keys, key], label, facts);
}

function observe(branch, label, facts) {
  facts[`revealed ${label}`.trim()] = attempt(() => branch.to_hash(true));
  facts[`printed ${label}`.trim()] = attempt(() => branch);
  observeNode(branch, [], label, facts);
}

/** The values below a branch, read as a program reads them: by properties and calls. */
function readAll(branch) {
  const { leaves } = branch.get_node();
  const read = (key) => {
    const face = branch[key];
    if (typeof face !== 'function') return typeof face === 'object' ? readAll(face) : face;
    if (leaves.includes(key)) return [face(true), face];
    const given = face();
    if (!given || given.get_node) return given && readAll(given);
    return Object.entries(given).map(([name, item]) => [name, item && readAll(item)]);
  };
  return Object.keys(branch).map((key) => [key, read(key)]);
}

/** What is asked only of the root. `reads` are paths that need not lead to a setting. */
function observeRoot(config, reads, facts) {
  observe(config, '', facts);
  facts.called = attempt(() => readAll(config));
  facts.unasked = attempt(() => config.to_hash());
  for (const path of reads) facts[`read ${path}`] = attempt(() => config.get(path, true));
}

/** The branch at these keys, reached as a program reaches it: by properties and calls. */
function branchAt(config, keys) {
  const opened = (face) => (typeof face === 'function' ? face(false) : face);
  return keys.reduce((holder, key) => opened(holder?.[key]), config);
}

/** The branches that sections give, by path. A program may hold these across a reload. */
function sectionBranches(branch, path = '') {
  const ofChild = (key) => {
    const face = branch[key];
    if (typeof face === 'object') return sectionBranches(face, `${path}/${key}`);
    let given;
    attempt(() => void (given = face()));
    const items = given?.get_node ? [['', given]] : Object.entries(given ?? {});
    return items
      .filter(([, item]) => item)
      .map(([name, item]) => [`${path}/${key}${name && '/'}${name}`, item]);
  };
  return branch.get_node().branches.flatMap(ofChild);
}

module.exports = { branchAt, issuesOf, observe, observeRoot, sectionBranches, spell };

/*
 * Builds 1.2.0 with many mistakes in it, each of which can be switched on alone. The source comes
 * from git history, so this does not depend on today's `lib/`.
 */
const { cpSync, readFileSync } = require('node:fs');
const { join, relative } = require('node:path');
const esbuild = require('esbuild');
const ts = require('typescript');
const { PROJECT, releaseFolder } = require('./release.cjs');

/** The files in which each condition is made always true, and always false. */
const RESOLVER =
  /^lib\/(resolve|references|variables|flags|checks)\/|^lib\/(layers\/merge|load\/override)\.ts/;

/** Mistakes that the specs of 1.2.0 let through. In `file`, the expression `right` becomes `wrong`. */
const NAMED = [
  {
    name: "A switch of variant keeps a field that was another variant's secret",
    file: 'lib/resolve/variant.ts',
    right: '[path, isa, sensitive]',
    wrong: '[path, isa]',
  },
  {
    name: 'The ref app/ does not hold app/pw',
    file: 'lib/checks/secrets.ts',
    right: String.raw`/#|(?<=\/)./g`,
    wrong: '/#/g',
  },
  {
    name: "The search for a secret's variable does not fold case",
    file: 'lib/checks/secrets.ts',
    right: 'used.toUpperCase()',
    wrong: 'used',
  },
  {
    name: 'A flag revives an item that an override removed',
    file: 'lib/resolve/children.ts',
    right: '[...flagged, ...named].filter((key) => !given.get(key)?.[0]!.layer.isForced)',
    wrong: '[...flagged, ...named.filter((key) => !given.get(key)?.[0]!.layer.isForced)]',
  },
  {
    name: 'An override is accepted inside an item',
    file: 'lib/load/override.ts',
    right: "declared.path.includes('*')",
    wrong: 'false',
  },
];

/** The condition of an `if` or a `?:`. */
function conditionOf(node) {
  if (ts.isIfStatement(node)) return node.expression;
  const isSwitch =
    ts.isConditionalExpression(node) && node.condition.getText().startsWith('MISTAKES');
  return ts.isConditionalExpression(node) && !isSwitch ? node.condition : undefined;
}

/** Each clause of a condition, with the values that it is forced to. In `a && b` only `true` is new. */
function clausesOf(node, values = [true, false]) {
  if (ts.isParenthesizedExpression(node)) return clausesOf(node.expression, values);
  const operator = ts.isBinaryExpression(node) && node.operatorToken.getText();
  if (operator !== '&&' && operator !== '||') return [{ node, values }];
  const neutral = operator === '&&';
  const inner = [node.left, node.right].flatMap((side) => clausesOf(side, [neutral]));
  return values.includes(!neutral) ? [{ node, values: [!neutral] }, ...inner] : inner;
}

/** Wraps each clause of each condition in a call that may force it, and adds those to `mistakes`. */
function withForcedConditions(file, text, mistakes) {
  const source = ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);
  const insertions = [];
  const visit = (parent) => {
    const condition = conditionOf(parent);
    for (const { node, values } of condition ? clausesOf(condition) : [])
      for (const value of values) {
        const line = source.getLineAndCharacterOfPosition(node.getStart()).line + 1;
        const clause = node.getText().replace(/\s+/g, ' ');
        const id = mistakes.push({ name: `${file}:${line}: \`${clause}\` is always ${value}` }) - 1;
        insertions.push([node.getStart(), `MISTAKES.force(${id}, ${value}, `], [node.end, ')']);
      }
    ts.forEachChild(parent, visit);
  };
  visit(source);
  const lastFirst = insertions.sort(([a], [b]) => a - b).reverse();
  return lastFirst.reduce((all, [at, added]) => all.slice(0, at) + added + all.slice(at), text);
}

function withNamedMistakes(file, text) {
  return NAMED.reduce((all, { right, wrong, ...mistake }, id) => {
    if (mistake.file !== file) return all;
    if (!all.includes(right)) throw new Error(`${file} does not have ${right}`);
    return all.replace(right, () => `(MISTAKES.isOn(${id}) ? ${wrong} : ${right})`);
  }, text);
}

/** So many decisions in one program mean that a mistake has made an endless loop. */
const MOST_DECISIONS = 500_000;

/** What the build asks at each place that has a mistake. */
class Switchboard {
  /** Switches one mistake on, or none. */
  reset(id) {
    this.id = id;
    this.decisions = 0;
    /** The mistakes that would have changed a decision, had they been on. */
    this.met = new Set();
  }

  isOn(id) {
    this.met.add(id);
    return id === this.id;
  }

  force(id, forced, value) {
    if (++this.decisions > MOST_DECISIONS) throw new Error('an endless loop');
    return Boolean(value) !== forced && this.isOn(id) ? forced : value;
  }
}

/** Builds into `folder`, and gives the library, its switchboard, and the mistakes by their ids. */
async function buildWithMistakes(folder) {
  const release = releaseFolder();
  const mistakes = NAMED.map(({ name }) => ({ name, isNamed: true }));
  const seed = ({ path }) => {
    const file = relative(release, path).replaceAll('\\', '/');
    if (!RESOLVER.test(file)) return undefined;
    const text = withNamedMistakes(file, readFileSync(path, 'utf8'));
    return { contents: withForcedConditions(file, text, mistakes), loader: 'ts' };
  };
  cpSync(join(release, 'dist'), folder, { recursive: true });
  await esbuild.build({
    entryPoints: [join(release, 'lib/entries/index.ts')],
    outfile: join(folder, 'index.js'),
    bundle: true,
    platform: 'node',
    external: ['./yaml.js', './toml.js', './perl.js', './globs.js'],
    nodePaths: [join(PROJECT, 'node_modules')],
    plugins: [{ name: 'mistakes', setup: ({ onLoad }) => onLoad({ filter: /\.ts$/ }, seed) }],
  });
  const switchboard = (globalThis.MISTAKES = new Switchboard());
  switchboard.reset();
  return { library: require(join(folder, 'index.js')), switchboard, mistakes };
}

module.exports = { buildWithMistakes };

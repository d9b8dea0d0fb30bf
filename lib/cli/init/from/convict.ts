/* Converts a convict schema. */
import { isList, isMapping, isRegExp, own, type Mapping } from '../../../data/value';
import { isSecretName } from '../secrets';
import { StructureTree } from '../tree';
import { membersFor, strMatch, union, type Comment } from './isa-text';
import { addChild, isEmptyValue, settingTree, type Site } from './setting';

const LEAF_KEYS = ['default', 'format', 'doc', 'env', 'arg', 'sensitive', 'nullable'];
const CONSTRUCTORS: readonly unknown[] = [String, Number, Boolean, Array, Object, RegExp];
const NAMED_PIPE = strMatch(String.raw`\\\\\.\\pipe\\`);

/** By name in lower case, which is how convict's `getSchema` writes the constructors. */
const FORMATS: Record<string, string> = {
  '*': 'Any',
  string: 'Str',
  number: 'Num',
  boolean: 'Bool',
  array: 'ArrayRef',
  object: 'HashRef',
  regexp: 'RegexpRef',
  int: 'Int',
  integer: 'Int',
  nat: 'IntRange[0]',
  port: 'Port',
  windows_named_pipe: NAMED_PIPE,
  port_or_windows_named_pipe: `Port|${NAMED_PIPE}`,
};

/** The formats that a program adds from convict's companion packages, and the nearest types. */
const ADDED_FORMATS: Record<string, string> = {
  email: 'Email',
  url: 'Url',
  ipaddress: 'Host',
  duration: 'Duration',
};

export function fromConvict(schema: Mapping): StructureTree {
  return branchOf(schema, { name: '', parent: '' }, []);
}

/** convict wants a `default`, but JSON cannot hold `default: undefined`, so it may have been lost. */
export function isConvictLeaf(node: unknown): node is Mapping {
  if (!isMapping(node)) return false;
  if ('default' in node) return true;
  const { doc, format } = node;
  const isDescribed = typeof doc === 'string' || typeof format === 'function';
  const hasOnlyLeafKeys = Object.keys(node).every((key) => LEAF_KEYS.includes(key));
  return hasOnlyLeafKeys && (isDescribed || isKnownFormat(format));
}

export function isKnownFormat(format: unknown): boolean {
  return typeof format === 'string' && Object.hasOwn(FORMATS, format.toLowerCase());
}

function branchOf(node: Mapping, site: Site, keys: readonly string[]): StructureTree {
  const children = isMapping(node._cvtProperties) ? node._cvtProperties : node;
  const inSecretContext = site.inSecretContext || isSecretName(site.name);
  const branch = new StructureTree();
  for (const [name, child] of Object.entries(children)) {
    const childSite = { name, parent: site.name, inSecretContext };
    addChild(branch, name, () => nodeOf(child, childSite, [...keys, name]));
  }
  return branch;
}

function nodeOf(node: unknown, site: Site, keys: readonly string[]): StructureTree {
  if (isConvictLeaf(node)) return leafOf(node, site, keys);
  const isBranch = isMapping(node) && Object.keys(node).length > 0;
  // Any other value is short for a setting with that default.
  return isBranch ? branchOf(node, site, keys) : leafOf({ default: node }, site, keys);
}

function leafOf(node: Mapping, site: Site, keys: readonly string[]): StructureTree {
  const { default: defaultValue, doc, env, arg, sensitive, nullable } = node;
  const comments: string[] = [];
  const members = membersOf(node, (text) => comments.push(text));
  // convict does not check a setting whose default is `undefined` until it gets a value.
  if (nullable || defaultValue === undefined) members.push('Undef');
  if (isMapping(defaultValue) && !isEmptyValue(defaultValue))
    comments.push('convict added the keys of a config to this default. Now a config replaces it.');
  const flag = keys.join('.');
  if (typeof arg === 'string' && arg !== flag)
    comments.push(`Its flag was --${arg}. With the option argv, it is --${flag}.`);
  for (const key of Object.keys(node))
    if (!LEAF_KEYS.includes(key)) comments.push(`The key '${key}' is not converted.`);
  const setting = {
    isa: union(members),
    default: defaultValue,
    sensitive: typeof sensitive === 'boolean' ? sensitive : undefined,
    env: env || undefined,
    description: doc,
    comments,
  };
  return settingTree(setting, site);
}

function membersOf(node: Mapping, comment: Comment): string[] {
  const { format, default: defaultValue, nullable } = node;
  if (isList(format)) return membersFor(format, comment);
  const likeDefault = isaLike(defaultValue);
  if (!format) {
    if (!likeDefault) comment('It has neither a format nor a default that shows its type.');
    return [likeDefault ?? 'Any'];
  }
  const name = CONSTRUCTORS.includes(format) ? (format as () => unknown).name : format;
  const builtIn = typeof name === 'string' && own(FORMATS, name.toLowerCase());
  if (builtIn) return [builtIn];
  const nearest = typeof name === 'string' && own(ADDED_FORMATS, name);
  if (nearest) {
    comment(`Its format was '${name}'. The rules of ${nearest} differ in some cases.`);
    return [nearest];
  }
  const what = typeof name === 'string' ? `the custom format '${name}'` : 'a function';
  comment(`It was checked by ${what}, which is not converted. Add that check as a custom type.`);
  return [likeDefault ?? (nullable || defaultValue === undefined ? 'Any' : 'Defined')];
}

function isaLike(value: unknown): string | undefined {
  if (isList(value)) return 'ArrayRef';
  if (isMapping(value)) return 'HashRef';
  if (isRegExp(value)) return 'RegexpRef';
  return typeof value === 'object' ? undefined : own(FORMATS, typeof value);
}

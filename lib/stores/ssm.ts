import { isList, isMapping, own, put, type Mapping } from '../data/value';
import { plainError } from '../references/source';
import { AWS_RULES, Client, type Call, type JsonService, type Refusal } from './aws';
import { regionOf } from './aws-endpoints';
import { unexpectedReply } from './http';
import type { AwsOptions, Store } from './options';
import { createStore, Missing } from './store';

const SERVICE: JsonService = {
  name: 'ssm',
  target: 'AmazonSSM',
  endpointVariable: 'AWS_ENDPOINT_URL_SSM',
};
const MAX_BATCH_SIZE = 10;
const MAX_PAGES = 1000;
const MAX_PATH_BYTES = 16 * 2 ** 20;

/**
 * A name or an ARN, with an optional version or label. The characters `+=@!` are allowed for names
 * that refer to a secret in Secrets Manager.
 */
const NAME = /^((?:arn:(?:[\w-]*:){4})?[\w./+=@!-]+)(?::([\w.-]+))?$/;
/** Errors that fail a whole batch, but may be caused by just one of its names. */
const CAUSED_BY_A_NAME = /AccessDenied|Validation|Parameter|KMS|KeyId/;

interface Parameter {
  Name: string;
  Value: string;
  ARN?: unknown;
  Selector?: unknown;
}

/**
 * The names of one call, and a function that looks up each result. The function returns `undefined`
 * if the reply has no clear answer for that name.
 */
interface Batch {
  names: string[];
  found: Promise<(name: string) => string | Missing | undefined>;
}

/**
 * AWS Systems Manager Parameter Store. A `ref` is a parameter's name or ARN, optionally followed by
 * a version or a label, as in `/app/key:3`. A `ref` that ends in `/`, such as `/app/`, reads all
 * the parameters below that path as a mapping.
 */
export function ssm(options: AwsOptions = {}): Store {
  const client = new Client(SERVICE, options);
  return createStore(options, AWS_RULES, async (session, refs) => {
    const { call, ownRegion } = await client.connect(session, refs);
    const readParameter = parameterReader(call, ownRegion);
    return async (name) => {
      if (/^\/(?:[\w.-]+\/)*$/.test(name)) return readPath(call, name);
      if (NAME.test(name) && !name.endsWith('/')) return readParameter(name);
      throw plainError(
        'a name has only ASCII letters, digits and /_.+=@!-, with an optional :version or :label; a path has only letters, digits and /_.-, and starts and ends with /',
      );
    };
  });
}

/** Collects the names that are requested at the same time into batches, region by region. */
function parameterReader(
  call: Call,
  ownRegion: string,
): (name: string) => Promise<string | Missing> {
  const batches = new Map<string, Batch>();
  return async (name) => {
    const region = regionOf(name) ?? ownRegion;
    let currentBatch = batches.get(region);
    if (!currentBatch || currentBatch.names.length === MAX_BATCH_SIZE) {
      const names: string[] = [];
      currentBatch = { names, found: Promise.resolve().then(() => readBatch(call, names)) };
      batches.set(region, currentBatch);
    }
    currentBatch.names.push(name);
    // If the batch has no clear answer for this name, request the name alone. An error is then
    // reported only at the leaf that caused it.
    const fromBatch = (await currentBatch.found)(name);
    const value = fromBatch ?? (await readBatch(call, [name]))(name);
    if (value === undefined) throw unexpectedReply();
    return value;
  };
}

async function readBatch(call: Call, names: string[]): Batch['found'] {
  const isOnlyName = names.length === 1;
  try {
    const input = { Names: names, WithDecryption: true };
    const output = await call('GetParameters', input, regionOf(names[0]!));
    const { Parameters = [], InvalidParameters: invalid } = output;
    const parameters = checkParameters(Parameters);
    if (parameters.length === 0 && !isList(invalid)) throw unexpectedReply();
    return (name) => {
      if (isList(invalid) && invalid.includes(name))
        return new Missing('there is no such parameter; check the name and the region');
      const matches = parameters.filter((parameter) => matchesName(parameter, name, isOnlyName));
      return matches.length === 1 ? matches[0]!.Value : undefined;
    };
  } catch (thrown) {
    if (isOnlyName || !CAUSED_BY_A_NAME.test((thrown as Refusal | undefined)?.type ?? ''))
      throw thrown;
    return () => undefined;
  }
}

/**
 * Whether a returned parameter is the one that `name` asked for. Some emulators leave out
 * `Selector`, the version or label. Ignoring that is safe only if the request had a single name.
 */
function matchesName(
  { Name, ARN, Selector }: Parameter,
  name: string,
  isOnlyName: boolean,
): boolean {
  const [, base, wantedSelector] = NAME.exec(name)!;
  const selector = typeof Selector === 'string' ? Selector.split(':').pop() : undefined;
  // For a reference to Secrets Manager, moto gives the name of the secret.
  const isItsSecret = isOnlyName && base === `/aws/reference/secretsmanager/${Name}`;
  const hasSameName =
    withLeadingSlash(Name) === withLeadingSlash(base!) || ARN === base || isItsSecret;
  if (!hasSameName) return false;
  return selector ? selector === wantedSelector : isOnlyName || !wantedSelector;
}

async function readPath(call: Call, path: string): Promise<Mapping | Missing> {
  const input = { Path: path, Recursive: true, WithDecryption: true };
  const tokens = new Set<unknown>();
  const tree: Mapping = {};
  let size = 0;
  let token: unknown;
  do {
    if (tokens.has(token) || tokens.size === MAX_PAGES || size > MAX_PATH_BYTES)
      throw plainError('its pages do not end within the limit of 1,000 pages and 16 MiB');
    tokens.add(token);
    const page = await call('GetParametersByPath', { ...input, NextToken: token });
    token = page.NextToken;
    for (const { Name, Value } of checkParameters(page.Parameters ?? (token && []))) {
      if (!withLeadingSlash(Name).startsWith(path)) throw unexpectedReply();
      insertParameter(tree, withLeadingSlash(Name).slice(path.length).split('/'), Value);
      size += Name.length + Value.length;
    }
  } while (token);
  return size > 0
    ? tree
    : new Missing('there is no parameter below it; check the path and the region');
}

function insertParameter(tree: Mapping, keys: string[], value: string): void {
  let holder = tree;
  keys.forEach((key, index) => {
    const last = index === keys.length - 1;
    const present = own(holder, key);
    if (present !== undefined && isMapping(present) === last) {
      const name = keys.slice(0, index + 1).join('/');
      const shown = /^[\w./-]{1,100}$/.test(name) ? `'${name}'` : 'a name';
      throw plainError(`${shown} below it is both a value and a path; rename one of them`);
    }
    if (last || !present) put(holder, key, last ? value : {});
    holder = holder[key] as Mapping;
  });
}

function checkParameters(parameters: unknown): readonly Parameter[] {
  const isParameter = (item: unknown): item is Parameter =>
    isMapping(item) && typeof item.Name === 'string' && typeof item.Value === 'string';
  if (!isList(parameters) || !parameters.every(isParameter)) throw unexpectedReply();
  return parameters;
}

/** At the top of the hierarchy, `name` and `/name` are the same parameter. */
function withLeadingSlash(name: string): string {
  return name.replace(/^\/?/, '/');
}

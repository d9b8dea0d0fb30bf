/* Taint tracking: finds all that was made from a secret, however many steps lie between. */
import { append } from '../data/value';
import { visit, type Choice } from '../resolve/choice';
import type { Variables } from '../variables/lookup';
import type { Flow, Holder } from './flows';

/** How a secret has reached a holder. */
export interface Taint {
  /** The secret itself, and the sensitive leaf or section whose value it is. */
  source: Holder;
  owner: Choice;
  /** Whether the holder has the secret and nothing else. */
  isWhole: boolean;
  isInterpolated: boolean;
  /** Whether the source is certainly a secret, and not only written for one. */
  isCertain: boolean;
}

/** Gives one object for all holders that are the same, so that they can be the keys of a map. */
type Intern = (holder: Holder) => Holder;

/** Nothing can be tainted if each setting takes only a variable of its own. */
export function mayTaint(flows: readonly Flow[]): boolean {
  const readers = new Map<string, string>();
  return flows.some(({ from, to, isInterpolated }) => {
    if (isInterpolated || from.kind !== 'variable' || to.kind !== 'setting') return true;
    const name = from.name.toUpperCase();
    if (!readers.has(name)) readers.set(name, to.name);
    return readers.get(name) !== to.name;
  });
}

/** `owners` are the sensitive leaves, and the branches and sections that hold one. */
export function traceTaint(
  owners: readonly Choice[],
  given: readonly Flow[],
  variables: Variables,
): Map<Holder, Taint> {
  const known = new Map<string, Holder>();
  const intern: Intern = (holder) => {
    if (holder.kind === 'ref') return holder;
    const name = holder.kind === 'variable' ? variables.fold(holder.name) : holder.name;
    const identity = `${holder.kind} ${name}`;
    if (!known.has(identity)) known.set(identity, { ...holder, name });
    return known.get(identity)!;
  };
  const flows = given.map((flow) => ({ ...flow, from: intern(flow.from), to: intern(flow.to) }));
  const actual = flows.filter(({ isLikely }) => !isLikely);
  const certain = actual.filter(({ isFallback }) => !isFallback);
  const likelySources = sourcesOf(owners, flows, intern, true);
  return propagate(likelySources, sourcesOf(owners, certain, intern, false), actual);
}

/** The secrets: all that is the whole value of an owner. */
function sourcesOf(
  owners: readonly Choice[],
  flows: readonly Flow[],
  intern: Intern,
  followsDots: boolean,
): Map<Holder, Choice> {
  const wholeValues = new Map<Holder, Holder[]>();
  for (const { from, to, isWhole } of flows) if (isWhole) append(wholeValues, to, from);
  const sources = new Map(
    owners.map((owner) => [intern({ kind: 'setting', name: owner.path }), owner]),
  );
  // The loop also reaches the entries that it adds.
  for (const [source, owner] of sources) {
    for (const value of wholeValues.get(source) ?? []) {
      const aliases = overlapping(value, owner, followsDots).map((name) =>
        intern({ kind: 'fetched', name }),
      );
      for (const holder of [value, ...aliases])
        if (!sources.has(holder)) sources.set(holder, owner);
    }
  }
  return sources;
}

/**
 * The other refs that give the same secret. In a store, `a` holds `a#key`, and `a/` holds `a/key`.
 * `a#b` probably holds `a#b.key`, but the two may also be separate keys.
 */
function overlapping(holder: Holder, owner: Choice, followsDots: boolean): string[] {
  if (holder.kind !== 'fetched' || holder.name.startsWith('file:')) return [];
  const { name } = holder;
  const cuts = followsDots ? /#|(?<=\/).|\.(?<=#.*)/g : /#|(?<=\/)./g;
  const joint = followsDots && name.includes('#') ? '.' : '#';
  const refs = Array.from(name.matchAll(cuts), ({ index }) => name.slice(0, index));
  visit(owner, ({ declared, path }) => {
    const key = path.slice(owner.path.length + 1);
    if (declared.sensitive && key)
      refs.push(name + (name.endsWith('/') ? key : joint + key.replaceAll('/', '.')));
  });
  return refs;
}

/**
 * Follows the flows from each source. Where several taints reach one holder, the most severe is
 * kept.
 */
function propagate(
  sources: ReadonlyMap<Holder, Choice>,
  certain: ReadonlyMap<Holder, Choice>,
  flows: readonly Flow[],
): Map<Holder, Taint> {
  const outgoing = new Map<Holder, Flow[]>();
  for (const flow of flows) append(outgoing, flow.from, flow);
  const queue = Array.from(sources, ([source, likelyOwner]): [Holder, Taint] => {
    const owner = certain.get(source) ?? likelyOwner;
    const isCertain = certain.has(source);
    return [source, { source, owner, isWhole: true, isInterpolated: false, isCertain }];
  });
  const taints = new Map(queue);
  for (const [holder, before] of queue) {
    for (const { to, isWhole, isInterpolated } of outgoing.get(holder) ?? []) {
      const taint = {
        ...before,
        isWhole: before.isWhole && isWhole,
        isInterpolated: before.isInterpolated || isInterpolated,
      };
      const known = taints.get(to);
      if (known && severity(known) >= severity(taint)) continue;
      taints.set(to, taint);
      // A holder that is a secret in its own right is already in the queue as one.
      if (!certain.has(to)) queue.push([to, taint]);
    }
  }
  return taints;
}

function severity({ isWhole, isInterpolated, isCertain }: Taint): number {
  return 4 * Number(isCertain) + 2 * Number(isInterpolated) + Number(!isWhole);
}

/*
 * Finds the secrets that a reload has lost, by comparing the route of each changed secret in the
 * old record with its route in the new one. What takes a lost secret's place is often meant for
 * development.
 */
import { append, isList, isMapping } from '../data/value';
import { hasMemberWithin } from '../isa/type';
import type { PlainProblem } from '../issues/problem';
import { CONFIG_PRECEDENCE, placeOf, type Input } from '../layers/candidate';
import type { Changes } from './changes';
import type { Node } from './node';
import { nameOf, NO_ANSWER, type Lookup, type Route, type Routes } from './routes';
import { changedParts, isFilled, type Part } from './value-parts';

const MOST_LISTED = 5;
const FIX = 'put it back, unless you meant to remove it';

/** The records of the running configuration and of the reload. */
interface Records {
  before: Routes;
  after: Routes;
}

/** Advice for each secret that has disappeared, or now comes from a lower precedence. */
export function lostSecrets(changes: Changes, records: Records): PlainProblem[] {
  const { moved, displacing } = findMoves(changes);
  const problems = changes.secrets.flatMap(([previous, current]) => {
    if (moved.has(previous)) return [];
    const successor = current && !displacing.has(current) ? current : undefined;
    return lossOf(previous, successor, records) ?? [];
  });
  if (problems.length <= MOST_LISTED + 1) return problems;
  const text = `${problems.length - MOST_LISTED} more secrets are lost, from ${problems[MOST_LISTED]!.path} on`;
  return [...problems.slice(0, MOST_LISTED), { code: 'advice', text }];
}

/**
 * Finds the secrets that have only moved to another item, as they do when a list gets shorter.
 * `moved` has their old leaves, and `displacing` their new ones.
 */
function findMoves({ leaves, secrets }: Changes): Record<'moved' | 'displacing', Set<Node>> {
  const identify = ({ declared, value }: Node): string => `${declared.path} ${digestOf(value)}`;
  const arrivals = new Map<string, Node[]>();
  for (const leaf of leaves) {
    const { sensitive, inItem } = leaf.declared;
    if (sensitive && inItem && leaf.choice.isConfigured) append(arrivals, identify(leaf), leaf);
  }
  const [moved, displacing] = [new Set<Node>(), new Set<Node>()];
  for (const [previous, current] of secrets) {
    const arrival = arrivals.get(identify(previous))?.pop();
    if (!arrival || arrival === current) continue;
    moved.add(previous);
    displacing.add(arrival);
  }
  return { moved, displacing };
}

/** A text that is the same for equal values. It does not look into the instance of a class. */
function digestOf(value: unknown): string {
  if (isList(value) || isMapping(value))
    return JSON.stringify(Object.entries(value).map(([key, part]) => key + digestOf(part)));
  return Object(value) === value ? '' : String(value);
}

function lossOf(
  previous: Node,
  current: Node | undefined,
  records: Records,
): PlainProblem | undefined {
  const { path, choice } = previous;
  const successor = current?.choice ?? { ...choice, value: undefined, winners: [] };
  for (const [before, after] of changedParts(choice, successor)) {
    const [oldWinner, newWinner] = [before.winners[0], after.winners[0]];
    const oldRoute = oldWinner && records.before.routeOf(choice, oldWinner);
    if (!oldRoute || (oldRoute.input.kind === 'default' && isWritten(oldRoute))) continue;
    const subject = before.key === undefined ? 'this secret' : 'a key of this secret';
    if (!newWinner || hasDisappeared(previous, before, after)) {
      const text = `${supplierOf(oldRoute)} no longer gives ${subject}, and it has no value now`;
      return { code: 'advice', path, text, fix: FIX };
    }
    const newRoute = records.after.routeOf(successor, newWinner);
    const supplier = lostSupplier(oldRoute, newRoute, records);
    if (supplier) {
      const text = `${supplier} no longer gives ${subject}, so the value from ${supplierOf(newRoute, oldRoute)} counts`;
      return { code: 'advice', path, text, fix: FIX };
    }
  }
  return undefined;
}

/**
 * A `HashRef` of API keys drops one in an ordinary rotation, so its keys may go unless they were
 * set singly.
 */
function hasDisappeared({ declared: { type } }: Node, before: Part, after: Part): boolean {
  const { key, winners } = before;
  if (isFilled(after.value)) return false;
  if (key === undefined || after.value !== undefined || type?.isRest) return true;
  const isField = hasMemberWithin(type, (member) => 'fields' in member && member.fields.has(key));
  return isField || winners[0]!.input.keys !== undefined;
}

/** The name of the input that gave the old value, if the new value is only a fallback for it. */
function lostSupplier(before: Route, after: Route, records: Records): string | undefined {
  const order = comparePrecedence(before, after, records);
  if (order < 0 || (isKept(before) && isWritten(after))) return supplierOf(before);
  if (order > 0) return undefined;
  for (const [key, { name, precedence }] of before.lookups)
    if ((after.lookups.get(key)?.precedence ?? precedence) < precedence) return name;
  return undefined;
}

/**
 * Negative if the new route has a lower precedence than the old one, and positive if a higher one.
 */
function comparePrecedence(before: Route, after: Route, records: Records): number {
  const orders = [
    precedenceOf(after.winner.input) - precedenceOf(before.winner.input),
    precedenceOf(after.input) - precedenceOf(before.input),
    // A config file that came or went is in only one of the records.
    ...[records.before, records.after].map(({ layers }) => {
      const [oldIndex, newIndex] = [layers.indexOf(before.layer!), layers.indexOf(after.layer!)];
      return oldIndex < 0 || newIndex < 0 ? 0 : oldIndex - newIndex;
    }),
  ];
  return orders.find(Boolean) ?? 0;
}

/**
 * A layer's own precedence changes as the files above it come and go, so layers are compared by
 * name.
 */
function precedenceOf({ kind, precedence }: Input): number {
  return kind === 'config' ? CONFIG_PRECEDENCE : precedence;
}

function answersOf({ lookups }: Route): Lookup[] {
  return [...lookups.values()].filter(({ precedence }) => precedence !== NO_ANSWER);
}

/** Whether the value comes from a source or a secrets folder. */
function isKept(route: Route): boolean {
  return route.input.variable?.file !== undefined || answersOf(route).some(({ isKept }) => isKept);
}

/** Whether the value stands in the config or in a default. */
function isWritten(route: Route): boolean {
  return !route.winner.input.isOutside && answersOf(route).length === 0;
}

/** What the old route has read too, such as the host of a URL, has not taken the secret's place. */
function supplierOf(route: Route, old?: Route): string {
  const known = old ? answersOf(old).map(({ name }) => name) : [];
  const answer = answersOf(route).findLast(({ name }) => !known.includes(name));
  return answer?.name ?? nameOf(placeOf(route.winner));
}

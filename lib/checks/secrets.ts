/* The one check for secrets that flow into open settings. It goes by what each value was made from. */
import { append, holds, textOf } from '../data/value';
import { MASK } from '../issues/issue';
import type { Report } from '../issues/report';
import { merge, placeOf } from '../layers/merge';
import { variableMaker, type Maker, type Use } from '../references/lineage';
import { visit, type Choice } from '../resolve/choice';
import { isLeaf } from '../structure/declaration';
import type { Variables } from '../variables/lookup';

/** How a secret has come to something. */
interface Flow {
  /** The secret, and the sensitive leaf or section whose value it is. */
  secret: Maker;
  holder: Choice;
  whole: boolean;
  expanded: boolean;
  /** Whether it is certainly a secret. A flow of any other is only advised on. */
  isCertain: boolean;
}

/** Refuses a flow through `${…}`, advises on any other, and keeps each secret out of the messages. */
export function checkSecrets(
  root: Choice,
  lineage: readonly Use[],
  variables: Variables,
  report: Report,
): void {
  const holders: Choice[] = [];
  visit(root, (choice) => {
    if (choice.declared.holdsSecret) holders.push(choice);
    // The words of a source may quote what it holds for a branch.
    if (
      choice.problem?.path === choice.path &&
      (choice.declared.holdsSecret || !isLeaf(choice.declared))
    )
      choice.problem.sensitive = true;
  });
  if (holders.length > 0 && mayFlow(lineage)) trace(root, holders, lineage, variables, report);
}

/** Nothing flows where each setting just takes a variable of its own. */
function mayFlow(lineage: readonly Use[]): boolean {
  const users = new Map<string, Maker>();
  return lineage.some(({ user, used, expanded }) => {
    if (expanded || !isVariable(used)) return true;
    const name = used.toUpperCase();
    if (!users.has(name)) users.set(name, user);
    return users.get(name) !== user;
  });
}

function trace(
  root: Choice,
  holders: readonly Choice[],
  lineage: readonly Use[],
  variables: Variables,
  report: Report,
): void {
  const fold = (maker: Maker): Maker =>
    isVariable(maker) ? variableMaker(variables.fold(maker.slice(1))) : maker;
  const uses = lineage.map((use) => ({ ...use, user: fold(use.user), used: fold(use.used) }));
  const made = uses.filter(({ isLikely }) => !isLikely);
  const flows = spread(secretsOf(holders, uses), secretsOf(holders, made), made);
  for (const maker of flows.keys()) if (typeof maker === 'object') maker.ref = MASK;
  visit(root, (choice) => {
    const flow = flows.get(choice.path);
    if (!flow) return;
    if (choice.problem) choice.problem.sensitive = true;
    for (const leaf of showing(choice, flow, holders)) condemn(leaf, flow, report);
  });
}

/** All that is the whole value of a sensitive leaf, or of a section that holds one. */
function secretsOf(holders: readonly Choice[], uses: readonly Use[]): Map<Maker, Choice> {
  const wholes = new Map<Maker, Maker[]>();
  for (const { user, used, whole } of uses) if (whole) append(wholes, user, used);
  const secrets = new Map<Maker, Choice>(holders.map((holder) => [holder.path, holder]));
  for (const [secret, holder] of secrets) {
    for (const used of wholes.get(secret) ?? [])
      for (const maker of [used, ...overlapping(used as string, holder)])
        if (!secrets.has(maker)) secrets.set(maker, holder);
  }
  return secrets;
}

/** In a store, `a` holds `a#key`, and `a/` holds `a/key`. These are the refs that give the same secret. */
function overlapping(fetched: string, holder: Choice): string[] {
  if (/^([$/]|file:)/.test(fetched)) return [];
  const refs = Array.from(fetched.matchAll(/#|(?<=\/)./g), ({ index }) => fetched.slice(0, index));
  visit(holder, ({ declared, path }) => {
    const key = path.slice(holder.path.length + 1);
    if (declared.sensitive && key) refs.push(fetched + (fetched.endsWith('/') ? key : `#${key}`));
  });
  return refs;
}

/** All that was made from a secret, at any remove. */
function spread(
  secrets: ReadonlyMap<Maker, Choice>,
  certain: ReadonlyMap<Maker, Choice>,
  uses: readonly Use[],
): Map<Maker, Flow> {
  const usesOf = new Map<Maker, Use[]>();
  for (const use of uses) append(usesOf, use.used, use);
  const queue = Array.from(secrets, ([secret, holder]): [Maker, Flow] => [
    secret,
    {
      secret,
      holder: certain.get(secret) ?? holder,
      whole: true,
      expanded: false,
      isCertain: certain.has(secret),
    },
  ]);
  const flows = new Map(queue);
  const gravity = ({ whole, expanded, isCertain }: Flow): number =>
    4 * Number(isCertain) + 2 * Number(expanded) + Number(!whole);
  for (const [maker, from] of queue) {
    for (const { user, whole, expanded } of usesOf.get(maker) ?? []) {
      const flow = { ...from, whole: from.whole && whole, expanded: from.expanded || expanded };
      const known = flows.get(user);
      if (known && gravity(known) >= gravity(flow)) continue;
      flows.set(user, flow);
      // What is secret in its own right has been passed on as that.
      if (!certain.has(user)) queue.push([user, flow]);
    }
  }
  return flows;
}

/** The open leaves that a flow ends in. A section takes only some of what it is given. */
function showing(choice: Choice, { whole }: Flow, holders: readonly Choice[]): Choice[] {
  const { declared } = choice;
  if (isLeaf(declared)) return declared.sensitive ? [] : [choice];
  if (declared.holdsSecret && whole) return [];
  const texts = new Set(holders.flatMap(({ value }) => textOf(value) || []));
  const hasSecret = (part: unknown): boolean =>
    [...texts].some((text) => textOf(part)?.includes(text));
  const leaves: Choice[] = [];
  visit(choice, (below) => {
    const isOpen = isLeaf(below.declared) && !below.declared.sensitive;
    if (isOpen && holds(merge(below.winners), hasSecret)) leaves.push(below);
  });
  return leaves;
}

function condemn(
  leaf: Choice,
  { secret, holder, expanded, isCertain }: Flow,
  report: Report,
): void {
  const isRefused = expanded && isCertain;
  const {
    path,
    winners: [entry],
  } = leaf;
  const variable = isVariable(secret) ? `${secret.slice(1)}, which is ` : '';
  const what = isCertain ? 'the secret of' : 'a value that is written for the secret';
  const problem = {
    path,
    place: entry && placeOf(entry),
    text: `it ${isRefused ? 'would show' : 'shows'} ${variable}${what} ${holder.path}`,
    fix: leaf.parent?.tag === leaf ? 'a tag cannot be a secret' : 'mark it sensitive too',
  };
  if (isRefused)
    Object.assign(leaf, { value: undefined, problem: { code: 'invalid_structure', ...problem } });
  else report.add({ code: 'advice', ...problem });
  if (leaf.problem) leaf.problem.sensitive = true;
}

function isVariable(maker: Maker): maker is string {
  return typeof maker === 'string' && maker[0] === '$';
}

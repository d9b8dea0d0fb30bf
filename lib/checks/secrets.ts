/* The check for secrets that have gone into a setting which is not sensitive. */
import { holds, textOf } from '../data/value';
import { MASK } from '../issues/issue';
import type { Report } from '../issues/report';
import { placeOf } from '../layers/candidate';
import { merge } from '../layers/merge';
import { visit, type Choice } from '../resolve/choice';
import type { Context } from '../resolve/context';
import { isLeaf } from '../structure/declaration';
import { flowsOf } from './flows';
import { mayTaint, traceTaint, type Taint } from './taint';
import { containsAny } from './text-search';

/**
 * Refuses a secret that went through `${…}`, advises on any other, and keeps each out of the
 * messages.
 */
export function checkSecrets(context: Context): void {
  const { root, variables, report } = context;
  const owners: Choice[] = [];
  visit(root, (choice) => {
    const { declared, problem, path } = choice;
    if (declared.holdsSecret) owners.push(choice);
    // A source's error message may quote what the source holds for a branch.
    if (problem?.path === path && (declared.holdsSecret || !isLeaf(declared)))
      problem.sensitive = true;
  });
  const flows = owners.length > 0 && flowsOf(owners, context);
  if (!flows || !mayTaint(flows)) return;

  const byPath = new Map<string, Taint>();
  for (const [holder, taint] of traceTaint(owners, flows, variables)) {
    if (holder.kind === 'ref') holder.reference.ref = MASK;
    else if (holder.kind === 'setting') byPath.set(holder.name, taint);
  }
  const showsSecret = containsAny(owners.flatMap(({ value }) => textOf(value) || []));
  visit(root, (choice) => {
    const taint = byPath.get(choice.path);
    if (!taint) return;
    if (choice.problem) choice.problem.sensitive = true;
    for (const leaf of leavesShowing(choice, taint, showsSecret)) reportTaint(leaf, taint, report);
  });
}

/**
 * The non-sensitive leaves that a taint ends in. Of a section's leaves, only those that hold a
 * secret's text.
 */
function leavesShowing(
  choice: Choice,
  { isWhole }: Taint,
  showsSecret: (text: string) => boolean,
): Choice[] {
  const { declared } = choice;
  if (isLeaf(declared)) return declared.sensitive ? [] : [choice];
  if (declared.holdsSecret && isWhole) return [];
  const hasSecret = (part: unknown): boolean => showsSecret(textOf(part) ?? '');
  const leaves: Choice[] = [];
  visit(choice, (below) => {
    const isShown = isLeaf(below.declared) && !below.declared.sensitive;
    if (isShown && holds(merge(below.winners), hasSecret)) leaves.push(below);
  });
  return leaves;
}

function reportTaint(leaf: Choice, taint: Taint, report: Report): void {
  const { source, owner, isInterpolated, isCertain } = taint;
  const isRefused = isInterpolated && isCertain;
  const [winner] = leaf.winners;
  const variable = source.kind === 'variable' ? `${source.name}, which is ` : '';
  const what = isCertain ? 'the secret of' : 'a value that may be the secret of';
  const problem = {
    path: leaf.path,
    place: winner && placeOf(winner),
    text: `it ${isRefused ? 'would show' : 'shows'} ${variable}${what} ${owner.path}`,
    fix: leaf.parent?.tag === leaf ? 'a tag cannot be a secret' : 'mark it sensitive too',
  };
  leaf.isTainted = true;
  if (isRefused) {
    leaf.value = undefined;
    leaf.problem = { code: 'invalid_structure', ...problem };
  } else report.add({ code: 'advice', ...problem });
  if (leaf.problem) leaf.problem.sensitive = true;
}

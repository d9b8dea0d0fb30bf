/*
 * Runs every check that reads the resolver's record. A check that has nothing to do is not called,
 * since compiling a function takes longer at a cold start than running it.
 */
import type { Absence } from '../providers/provider';
import { visit, type Choice } from '../resolve/choice';
import type { Context } from '../resolve/context';
import { childrenOf } from '../structure/declaration';
import { dotted } from '../structure/paths';
import { childPosition } from '../structure/position';
import { renamedTo } from '../structure/renames';
import { giveAdvice, type Advice } from './advice';
import { adviseOnBlankVariable, adviseOnWinner } from './doubtful-winner';
import { checkDoubt } from './doubts';
import { adviseOnExposed } from './exposed';
import { hideFetched } from './fetched';
import { reportProblems } from './problems';
import { checkSecrets } from './secrets';
import { checkUnexpanded } from './unexpanded';
import { checkUnknownKeys } from './unknown-keys';
import { adviseOnSharedRest, adviseOnUnused } from './unused';

/** `trials` are the records of the defaults that are not in use. */
export function checkRecord(trials: readonly Choice[], context: Context): void {
  const { root, providers, oldKeys, steps, variables, report } = context;
  const trees = [root, ...trials];
  for (const { oldPath, newPath, place } of oldKeys)
    report.add({ ...renamedTo(`'${dotted(newPath)}'`), path: oldPath, place });
  const absences: Absence[] = [];
  for (const tree of trees) {
    visit(tree, (choice) => {
      checkUnknownKeys(choice, context);
      if (choice.isTrial) return;
      if (choice.isClosed) absences.push({ position: choice });
      if (choice.tagHistory) addOtherVariants(choice, absences);
    });
  }
  for (const step of steps)
    if (step.kind === 'data' || step.kind === 'quoted') checkDoubt(step, context);
  checkUnexpanded(context);
  // This comes before the problems are worded, since it decides which of them may quote a value.
  checkSecrets(context);
  if (variables.hasFetchedSet) hideFetched(context);
  for (const tree of trees) reportProblems(tree, report);
  for (const provider of providers) provider.reportUnused?.(absences);
  const advice = adviceFor(context);
  if (advice.length > 0) giveAdvice(advice, report);
}

/** The advice on unused inputs, doubtful winners and exposed secrets. */
function adviceFor(context: Context): Advice[] {
  // Below an override, variables are not even looked up, so they would all seem unused.
  const advice = context.hasOverrides ? [] : adviseOnUnused(context);
  const add = (found: Advice | undefined): unknown => found && advice.push(found);
  visit(context.root, (choice) => {
    add(adviseOnWinner(choice, context));
    if (choice.tagHistory) adviseOnSharedRest(choice).forEach(add);
  });
  for (const step of context.steps) {
    if (step.kind === 'variable' && !step.isOwn)
      add(adviseOnBlankVariable(step.variable, step.scope, context));
  }
  return advice.concat(adviseOnExposed(context));
}

function addOtherVariants(section: Choice, absences: Absence[]): void {
  const { declared, tag } = section;
  const tagPrecedence = tag!.winners[0]!.input.precedence;
  for (const variant of declared.variants!.values()) {
    for (const [key, field] of childrenOf(variant))
      if (!declared.children!.has(key))
        absences.push({ position: childPosition(section, key, field), tagPrecedence });
  }
}

/*
 * Reads the record as a graph of what went into what. `taint.ts` follows secrets along its edges.
 */
import { isBlank, isMapping } from '../data/value';
import { type Candidate } from '../layers/candidate';
import { asReference } from '../references/reference';
import type { Receiver } from '../references/scope';
import type { Step } from '../references/steps';
import { defaultOf } from '../resolve/candidates';
import type { Choice } from '../resolve/choice';
import type { Context } from '../resolve/context';
import { isLeaf } from '../structure/declaration';

/** Anything that holds a value. What a source gives has the name `source:ref`. */
export type Holder = Receiver | { kind: 'fetched'; name: string };

/** That the value of one holder went into another. */
export interface Flow {
  from: Holder;
  to: Holder;
  /** Whether it is all that `to` holds. */
  isWhole: boolean;
  /** Whether it went through `${…}`, and not through a reference or a setting's own variable. */
  isInterpolated: boolean;
  /**
   * Whether it is only written for a secret: in an outranked candidate, or for one key of a `Rest`.
   */
  isLikely?: boolean;
  /** Whether it is a fallback. A secret may fall back on a value that is no secret itself. */
  isFallback?: boolean | undefined;
}

/** `secrets` are the sensitive leaves, and the branches and sections that hold one. */
export function flowsOf(secrets: readonly Choice[], context: Context): Flow[] {
  const flows: Flow[] = [];
  for (const choice of secrets) addWrittenFor(choice, flows, context);
  for (const step of context.steps) addStep(step, flows, context);
  return flows;
}

function addStep(step: Step, flows: Flow[], { fetcher }: Context): void {
  const { receiver: to, isWhole, isInterpolated, isFallback } = step.scope;
  const add = (from: Holder): unknown =>
    to && flows.push({ from, to, isWhole, isInterpolated, isFallback });
  if (step.kind === 'setting') add({ kind: 'setting', name: step.path });
  else if (step.kind === 'reference') {
    // A value that is fetched by a ref which was made from a secret may give that secret away.
    if (to) flows.push({ from: step.ref, to, isWhole: false, isInterpolated: true });
    if (step.fetched) add({ kind: 'fetched', name: fetcher.identify(step.fetched) });
  } else if (step.kind === 'variable') {
    const { name, value, file } = step.variable;
    const variable: Holder = { kind: 'variable', name };
    if (!isBlank(value)) add(variable);
    if (file)
      flows.push(
        whole({ kind: 'fetched', name: fetcher.identify({ source: 'file', ref: file }) }, variable),
      );
  }
}

/**
 * A secret's variable is secret even if something else wins, and so, likely, is what a reference
 * for it names.
 */
function addWrittenFor(choice: Choice, flows: Flow[], context: Context): void {
  const { declared, path, candidates, excluded = [] } = choice;
  const to: Holder = { kind: 'setting', name: path };
  const isForWhole = ({ input }: Candidate): boolean => !input.keys;
  const switchedOff = excluded.filter(({ verdict }) => verdict === 'other variant');

  for (const candidate of [...candidates, ...switchedOff]) {
    const { variable } = candidate.input;
    if (variable && variable.value === candidate.value && isForWhole(candidate))
      flows.push(whole({ kind: 'variable', name: variable.name }, to));
  }
  if (!isLeaf(declared) || !declared.sensitive) return;
  const written = [...candidates.filter(isForWhole), defaultOf(choice)].map((each) => each?.value);
  for (const value of written) {
    for (const part of declared.type?.isRest && isMapping(value) ? Object.values(value) : [value]) {
      const reference = asReference(part) ?? context.interpolator?.templates.plainReference(part);
      if (!reference) continue;
      const from: Holder =
        reference.source === 'env'
          ? { kind: 'variable', name: reference.ref }
          : { kind: 'fetched', name: context.fetcher.identify(reference) };
      flows.push({ ...whole(from, to), isLikely: true });
    }
  }
}

function whole(from: Holder, to: Holder): Flow {
  return { from, to, isWhole: true, isInterpolated: false };
}

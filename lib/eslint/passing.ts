/* Judges a setting that is passed to code which declares the type it wants. */
import type { Signature, Type, TypeChecker } from 'typescript';
import { isCallable, isPrimitive, membersOf } from './compiler';
import type { Flow, Use } from './flow';
import { canReveal, settingOf } from './setting';
import { takenByOverloads, wantedByCall, type Call } from './wanted';

/** These take anything, but are of use only for a value. */
const CONVERSIONS = new Map<string, Use>([
  ['Boolean', 'tested'],
  ['Number', 'tested'],
  ['String', 'printed'],
]);

export function passedTo({ file: { checker }, setting }: Flow, wanted: Type[]): Use {
  if (wanted.some((type) => settingOf(type) ?? type.getSymbol()?.name === 'Function'))
    return 'held';
  const getters = wanted
    .flatMap((type) => type.getCallSignatures())
    .filter((signature) => usesResult(checker, signature));
  if (getters.length > 0) {
    const isMasked = setting.kind === 'secret' && !getters.some((each) => canReveal(checker, each));
    return isMasked ? 'masked' : 'held';
  }
  if (wanted.length === 0) return 'stored';
  if (wanted.every(isCallable)) return setting.values.every(isCallable) ? 'stored' : 'unclear';
  const takesObjects = (type: Type): boolean =>
    !isCallable(type) && (type === checker.getAnyType() || !isPrimitive(checker, type));
  return wanted.some(takesObjects) ? 'stored' : 'passed';
}

export function passedToCall(flow: Flow, call: Call): Use {
  const { file, node, path } = flow;
  const conversion = CONVERSIONS.get(file.source.getText(call.callee));
  if (conversion) return conversion;
  const wanted = wantedByCall(file, call, node, path);
  const use = passedTo(flow, wanted?.types ?? []);
  if (use === 'held' || use === 'masked') return use;
  if (use === 'unclear') {
    // `listen(80, c.host)` matches the overload for a callback, and another one takes the value.
    const isTaken = takenByOverloads(file, call, node, path).some((type) => !isCallable(type));
    return isTaken ? 'passed' : use;
  }
  if (!wanted?.isInferred) return use;
  // A generic function may give the setting back, alone or inside its result.
  const result = file.services.getTypeAtLocation(call);
  if (settingOf(result)) return 'held';
  return isPrimitive(file.checker, result) || flow.setting.kind === 'untyped' ? use : 'unclear';
}

/** Any function is assignable to `() => void`, so such a callback does not ask for a setting. */
function usesResult(checker: TypeChecker, signature: Signature): boolean {
  return !membersOf(signature.getReturnType()).includes(checker.getVoidType());
}

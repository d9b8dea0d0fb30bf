/* Recognizes the types of `tree/config-static.ts` in a user's program. */
import type { Signature, Type, TypeChecker } from 'typescript';
import { presentMembers } from './compiler';

/** What has to be called. An `untyped` node comes from a structure file, and may be a branch. */
export interface Setting {
  kind: 'leaf' | 'secret' | 'section' | 'untyped';
  /** The types that a call may return. */
  values: Type[];
}

/** In a union of settings, the first of these kinds counts, because it needs the most care. */
const KINDS = ['untyped', 'secret', 'section', 'leaf'] as const;

const OUR_FILE = /\/tree\/config-static\.d\.ts$/;

/** The setting that has this type. There is none if a member of the union is something else. */
export function settingOf(type: Type): Setting | undefined {
  const members = presentMembers(type.isTypeParameter() ? (type.getConstraint() ?? type) : type);
  const kinds = members.map(kindOf);
  const kind = KINDS.find((each) => kinds.includes(each));
  if (!kind || kinds.includes(undefined)) return undefined;
  const values = members.map((member) => member.getCallSignatures().at(-1)!.getReturnType());
  return { kind, values };
}

function kindOf(type: Type): Setting['kind'] | undefined {
  if (hasPart(type, 'CallTheSectionFirst')) return 'section';
  if (!hasPart(type, 'Uncalled')) return undefined;
  if (hasPart(type, 'UntypedMethods')) return 'untyped';
  // Only a secret has overloads: one for its value, and one for the mask.
  return type.getCallSignatures().length > 1 ? 'secret' : 'leaf';
}

export function isBranch(type: Type): boolean {
  return presentMembers(type).every((member) => hasPart(member, 'BranchMethods'));
}

/** Whether the caller of such a function can pass `true`, and so reveal a secret. */
export function canReveal(checker: TypeChecker, signature: Signature): boolean {
  if (signature.parameters.length === 0) return false;
  const first = signature.getTypeParameterAtPosition(0).getNonNullableType();
  return (
    first !== checker.getAnyType() &&
    checker.isTypeAssignableTo(first, checker.getBooleanType()) &&
    checker.isTypeAssignableTo(checker.getTrueType(), first)
  );
}

/** Whether the type is an intersection with our interface or class of that name. */
function hasPart(type: Type, name: string): boolean {
  if (!type.isIntersection()) return false;
  const symbol = type.types.find((part) => part.getSymbol()?.name === name)?.getSymbol();
  return OUR_FILE.test(symbol?.declarations?.[0]?.getSourceFile().fileName ?? '');
}

/* Decides how a forgotten call is mended, and whether ESLint may do that without asking. */
import type { TSESLint, TSESTree } from '@typescript-eslint/utils';
import { isPrimitive, mayBeAbsent } from './compiler';
import type { Flow, Use } from './flow';
import { isOptional } from './use';

/**
 * Whether adding `()` is certainly what was meant. It never is for a secret: `()` would give the
 * mask in place of the value, and `(true)` could put the value in a log.
 */
export function isSafeToCall({ file: { checker }, setting, node }: Flow, use: Use): boolean {
  const { kind, values } = setting;
  if (kind === 'secret' || kind === 'untyped' || use === 'unclear') return false;
  if (use === 'tested') return true;
  if (use === 'opened' || isMemberRead(node)) if (values.some(mayBeAbsent)) return false;
  if (use === 'opened') return true;
  // An uncalled list or mapping prints as JSON, and its value does not.
  if (use === 'printed') return values.every((value) => isPrimitive(checker, value));
  // A section's call gives branches, whose settings are uncalled in turn.
  return kind === 'leaf';
}

function isMemberRead(node: TSESTree.Node): boolean {
  return node.parent?.type === 'MemberExpression' && node.parent.object === node;
}

/** The text of a call of the setting. */
export function callOf({ file, node }: Flow, argument = ''): string {
  return `${file.source.getText(node)}${isOptional(file, node) ? '?.' : ''}(${argument})`;
}

export function replacing(node: TSESTree.Node, text: string): TSESLint.ReportFixFunction {
  const { parent } = node;
  const isShorthand = parent?.type === 'Property' && parent.shorthand;
  return (fixer) =>
    isShorthand ? fixer.insertTextAfter(node, `: ${text}`) : fixer.replaceText(node, text);
}

import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { folder, PROJECT, write } from '../support/folder';

const OPTIONS = { strict: true, skipLibCheck: true, module: ts.ModuleKind.NodeNext, types: [] };

const SHARED = `import { defineStructure } from 'config-structured';
  export const pool = defineStructure({
    /** The most connections. */
    max: { isa: 'Int', default: 10, description: 'Not on hover' },
  });`;

const SERVICE = `import { load } from 'config-structured';
  import { pool } from './built/shared';
  const c = load({ strict: true, structure: { db: pool } });
  c.db.max;`;

describe('a structure from the declarations of another package', () => {
  let checker, setting;
  beforeAll(() => {
    const app = folder({ 'shared.ts': SHARED });
    mkdirSync(join(app, 'node_modules'));
    symlinkSync(PROJECT, join(app, 'node_modules', 'config-structured'));
    const outDir = join(app, 'built');
    ts.createProgram([join(app, 'shared.ts')], { ...OPTIONS, declaration: true, outDir }).emit();
    write(app, { 'service.ts': SERVICE });
    const program = ts.createProgram([join(app, 'service.ts')], OPTIONS);
    checker = program.getTypeChecker();
    setting = program.getSourceFile(join(app, 'service.ts')).statements.at(-1).expression;
  });

  it('keeps the types of its settings', () => {
    expect(checker.typeToString(checker.getTypeAtLocation(setting))).toBe('Leaf<number>');
  });

  it("shows a key's JSDoc comment on hover, and not its description", () => {
    const comment = checker.getSymbolAtLocation(setting).getDocumentationComment(checker);
    expect(ts.displayPartsToString(comment)).toBe('The most connections.');
  });
});

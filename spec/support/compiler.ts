import { join } from 'node:path';
import ts from 'typescript';
import { PROJECT } from './folder';

export interface Complaint {
  file: string;
  line: number;
  message: string;
}

/** Compiles sources against the built types, as if they stood in `spec/`. */
export function compile(sources: Record<string, string>, settings = {}): Complaint[] {
  const base = join(PROJECT, 'spec', '/');
  const options = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    noErrorTruncation: true,
    module: ts.ModuleKind.NodeNext,
    moduleDetection: ts.ModuleDetectionKind.Force,
    types: ['node'],
    paths: { 'config-structured': [join(PROJECT, 'dist', 'types', 'index.d.ts')] },
    ...settings,
  };
  const host = ts.createCompilerHost(options);
  const { readFile, fileExists } = host;
  host.readFile = (path) => sources[path.replace(base, '')] ?? readFile(path);
  host.fileExists = (path) => path.replace(base, '') in sources || fileExists(path);
  const program = ts.createProgram(
    Object.keys(sources).map((name) => base + name),
    options,
    host,
  );
  return ts.getPreEmitDiagnostics(program).map(({ file, start, messageText }) => ({
    file: file?.fileName.replace(base, ''),
    line: file?.getLineAndCharacterOfPosition(start).line + 1,
    message: ts.flattenDiagnosticMessageText(messageText, '\n'),
  }));
}

/**
 * Checks that the compiler complains below each `@ts-expect-error`, in the words that follow it,
 * and nowhere else.
 */
export function expectToCompile(sources: Record<string, string>, settings = {}): void {
  const DIRECTIVE = '@ts-expect-error';
  const expected = Object.entries(sources).flatMap(([file, source]) =>
    source.split('\n').flatMap((text, index) => {
      const words = text.split(DIRECTIVE)[1]?.trim();
      return words ? { file, line: index + 2, message: expect.stringContaining(words) } : [];
    }),
  );
  const bare = Object.entries(sources).map(([file, source]) => [
    file,
    source.replaceAll(DIRECTIVE, ''),
  ]);
  const byPlace = (a, b) => a.file.localeCompare(b.file) || a.line - b.line;
  expect(compile(Object.fromEntries(bare), settings).sort(byPlace)).toEqual(expected.sort(byPlace));
}

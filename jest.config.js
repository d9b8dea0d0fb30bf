/** @type {import('jest').Config} */
module.exports = {
  roots: ['<rootDir>/spec'],
  testMatch: ['**/*.spec.ts'],
  testTimeout: 120_000,
  // Specs are only transpiled. The type-level ones hand their code to the compiler themselves.
  transform: {
    '\\.ts$': ['ts-jest', { tsconfig: { emitDeclarationOnly: false, declaration: false } }],
  },
  restoreMocks: true,
};

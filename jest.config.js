/** @type {import('jest').Config} */
module.exports = {
  roots: ['<rootDir>/lib', '<rootDir>/spec'],
  testMatch: ['**/*.spec.ts'],
  // Specs are only transpiled. The type-level ones hand their code to the compiler themselves.
  transform: {
    '\\.ts$': ['ts-jest', { tsconfig: { emitDeclarationOnly: false, declaration: false } }],
  },
  testTimeout: 60_000,
  restoreMocks: true,
  collectCoverageFrom: ['lib/**/*.ts'],
};

const against = (library) => ({
  roots: ['<rootDir>/lib', '<rootDir>/spec'],
  testMatch: ['**/*.spec.ts'],
  moduleNameMapper: { '^config-structured$': `<rootDir>/${library}` },
  // Specs are only transpiled. The type-level ones hand their code to the compiler themselves.
  transform: {
    '\\.ts$': ['ts-jest', { tsconfig: { emitDeclarationOnly: false, declaration: false } }],
  },
  restoreMocks: true,
});

/** @type {import('jest').Config} */
module.exports = {
  testTimeout: 120_000,
  collectCoverageFrom: ['lib/**/*.ts'],
  projects: [
    // The build cuts the source into parts, so what holds for one has to be shown for the other.
    { displayName: 'built', ...against('dist') },
    {
      displayName: 'source',
      ...against('lib'),
      // What starts a process or the compiler always uses the build.
      testPathIgnorePatterns: ['[.-](process|static)\\.spec'],
    },
  ],
};

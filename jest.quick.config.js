/** The specs that start programs, compilers or servers, or that try thousands of inputs. */
const SLOW = [
  '.process.spec.ts',
  '-static.spec.ts',
  '/spec/stores/',
  '/spec/support/',
  '/spec/explain/agreement.spec.ts',
  '/spec/interpolation/shell.spec.ts',
  '/spec/issues/secrets.spec.ts',
  '/spec/references/interpolation.spec.ts',
  '/spec/schema/json-schema.spec.ts',
  '/spec/variables/variables.spec.ts',
];

/** @type {import('jest').Config} */
module.exports = {
  ...require('./jest.config.js'),
  testPathIgnorePatterns: ['/node_modules/', ...SLOW],
  maxWorkers: '100%',
};

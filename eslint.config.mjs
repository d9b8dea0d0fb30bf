import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** The folders of `lib/`, lowest first. Each may import only from those before it. */
const STAGES = [
  'issues',
  'data',
  'formats',
  'inputs',
  'isa',
  'structure',
  'variables',
  'layers',
  'flags',
  'references',
  'interpolation',
  'providers',
  'resolve',
  'checks',
  'tree',
  'load',
  'schema',
  'explain',
  'stores',
  'script',
  'eslint',
  'entries',
  'cli',
];

const oneWayImports = STAGES.slice(0, -1).map((stage, index) => ({
  files: [`lib/${stage}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: `\\.\\./(${STAGES.slice(index + 1).join('|')})/`,
          },
        ],
      },
    ],
  },
}));

export default defineConfig(
  { ignores: ['dist', 'coverage'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      'no-eval': 'error',
      'no-new-func': 'error',
      // `require` is how code is loaded late without making `load` asynchronous.
      '@typescript-eslint/no-require-imports': 'off',
    },
  },
  {
    files: ['lib/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    // The names of syntax nodes are an enum only in a package that the plugin must not load.
    files: ['lib/eslint/**'],
    rules: { '@typescript-eslint/no-unsafe-enum-comparison': 'off' },
  },
  oneWayImports,
);

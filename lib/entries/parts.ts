import type { Parts } from '../inputs/parts';

/** All that `lite` leaves out. Each is loaded, or in a bundle set up, when it is first needed. */
export const PARTS: Parts = {
  yaml: () => (require('./yaml.js') as typeof import('./yaml.js')).yaml,
  toml: () => (require('./toml.js') as typeof import('./toml.js')).toml,
  perl: () => (require('./perl.js') as typeof import('./perl.js')).perl,
  globs: () => (require('./globs.js') as typeof import('./globs.js')).globs,
};

import type { Parts } from '../inputs/parts';

/**
 * The parts that `lite` leaves out. Each part is loaded (in a bundle: initialized) on first use.
 */
export const PARTS: Parts = {
  yaml: () => (require('./yaml.js') as typeof import('./yaml.js')).yaml,
  toml: () => (require('./toml.js') as typeof import('./toml.js')).toml,
  perl: () => (require('./perl.js') as typeof import('./perl.js')).perl,
  globs: () => (require('./globs.js') as typeof import('./globs.js')).globs,
};

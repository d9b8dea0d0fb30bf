/* How often each feature occurs. Programs differ in this, so that some use a few features heavily. */

/** Each program takes one of these for each feature: a probability, or the largest count. */
const RATES = {
  async: [0.4],
  bad: [0, 0, 0, 0.02, 0.08],
  blank: [0, 0.04, 0.2],
  default: [0.1, 0.4, 0.8],
  density: [0.3, 0.6, 0.9],
  dotenv: [0.4],
  flags: [0, 0, 3, 5],
  folder: [0.3],
  leak: [0, 0, 0, 0.3],
  link: [0, 0.6],
  mapping: [0.3],
  merge: [0.35],
  nesting: [0.2, 0.6, 0.9],
  odd: [0, 0, 0, 0.2],
  ownVariable: [0, 0.1, 0.5],
  reference: [0, 0.1, 0.35],
  renamed: [0.2],
  rest: [0, 0.1, 0.5],
  rules: [0.15],
  section: [0.3, 0.7, 1],
  sensitive: [0, 0.2, 0.5],
  separator: [0.45],
  sharing: [0, 0.05, 0.4],
  steps: [0, 2, 5],
  template: [0, 0, 0.01, 0.12, 0.35],
  variables: [0, 3, 8],
  variant: [0, 0.4, 0.9],
};

/** Features whose meeting has rules of its own, and which would seldom meet by chance. `isa` narrows the types of leaves. */
const THEMES = {
  variants: { nesting: 0.9, section: 1, variant: 1, variables: 8, flags: 4, dotenv: 0.7 },
  secretVariants: { nesting: 0.9, section: 1, variant: 1, sensitive: 0.4, default: 0.8, rest: 0.4 },
  fetchedVariants: { nesting: 0.9, section: 1, variant: 1, reference: 0.35, template: 0.3 },
  items: { nesting: 0.9, section: 1, variant: 0, variables: 8, flags: 5, steps: 5 },
  keysOfMappings: { mapping: 0.9, rest: 0.7, separator: 1, variables: 8, flags: 3, folder: 0.5 },
  wrongKeys: { mapping: 0.9, rest: 0.9, separator: 1, variables: 8, flags: 5, bad: 0.12 },
  expandedDotenv: { dotenv: 1, template: 0.4, variables: 8, nesting: 0.4, async: 0.7 },
  fetchedBranches: { nesting: 0.9, reference: 0.5, density: 0.9, steps: 4, merge: 0.6 },
  leaks: { sensitive: 0.4, leak: 0.5, reference: 0.4, template: 0.35, sharing: 0.2, bad: 0 },
  leakedVariables: {
    sensitive: 0.4,
    leak: 1,
    reference: 0.3,
    template: 0,
    separator: 0.8,
    variables: 6,
    default: 0,
    folder: 0.2,
  },
  leakedBranches: {
    sensitive: 0.4,
    leak: 0.6,
    reference: 0.5,
    template: 0.3,
    nesting: 0.7,
    variant: 0,
    section: 0.3,
    default: 0.1,
  },
  ownVariables: {
    nesting: 0.9,
    section: 1,
    variant: 1,
    ownVariable: 0.7,
    variables: 8,
    flags: 3,
    dotenv: 0.8,
  },
  sharedVariables: {
    ownVariable: 0.9,
    sharing: 0.7,
    sensitive: 0.4,
    reference: 0,
    template: 0,
    nesting: 0.2,
    variables: 4,
  },
  durations: { isa: /^Duration/, template: 0.5, nesting: 0.2, sensitive: 0 },
  switches: { isa: /Bool/, flags: 5, blank: 0.2, reference: 0.2, sensitive: 0 },
  lists: { isa: /ArrayRef/, flags: 5, merge: 0.7, variables: 4 },
  wrongTemplates: { template: 0.5, bad: 0.12, nesting: 0.2, variables: 4 },
  oldNames: { renamed: 1, variables: 6, flags: 4, nesting: 0.8 },
  merges: { merge: 1, density: 0.9, steps: 4, blank: 0.1, mapping: 0.1 },
};

function randomRates(random) {
  const rates = Object.entries(RATES).map(([name, choices]) => [name, random.pick(choices)]);
  const theme = random.chance(0.7) && random.pick(Object.values(THEMES));
  return { ...Object.fromEntries(rates), ...theme };
}

module.exports = { randomRates };

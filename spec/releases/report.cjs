/* Shows a program on which two builds differ. */
const { writeFileSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');
const { inspect } = require('node:util');
const { issueText } = require('./differences.cjs');

const MOST_DIFFERENCES = 8;

function factText(fact) {
  if (fact === undefined) return '(absent)';
  const lines = Array.isArray(fact)
    ? fact.map((issue) => issueText(issue, true))
    : fact.split('\n');
  return lines.join('\n            ') || '(none)';
}

function stageName(program, stage) {
  return stage === 0 ? 'the load' : `step ${stage} (${Object.keys(program.steps[stage - 1])[0]})`;
}

function reportDifference(title, program, differences) {
  const limitless = { depth: null, maxArrayLength: null, maxStringLength: null, breakLength: 100 };
  const source = `module.exports = ${inspect(program, limitless)};\n`;
  const file = join(tmpdir(), `config-structured-${process.pid}-${title.replace(/\W+/g, '-')}.cjs`);
  writeFileSync(file, source);
  console.log(`\nThe builds differ on ${title}. Shrunk, it is:\n\n${source}`);
  for (const { stage, fact, before, after } of differences.slice(0, MOST_DIFFERENCES)) {
    console.log(`After ${stageName(program, stage)}, ${fact}`);
    console.log(`  released  ${factText(before)}\n  today     ${factText(after)}`);
  }
  const more = differences.length - MOST_DIFFERENCES;
  if (more > 0) console.log(`and ${more} more differences`);
  console.log(`\nTo run it again: RELEASES_PROGRAM=${file} node spec/releases/compare.cjs`);
}

/** All that a program gave, for one that is run alone. */
function reportResult(program, stages) {
  for (const [stage, facts] of stages.entries()) {
    console.log(`\nAfter ${stageName(program, stage)}`);
    for (const [name, fact] of Object.entries(facts))
      if (fact.length > 0) console.log(`  ${name}\n            ${factText(fact)}`);
  }
}

module.exports = { reportDifference, reportResult };

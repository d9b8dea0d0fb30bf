/* Compares what two builds made of one program. */

/** The order of issues is never compared, and their wording only if `exact`. */
function issueText({ code, path, origin, message }, exact) {
  return [code, path, origin && JSON.stringify(origin), exact && message].filter(Boolean).join(' ');
}

/** The issues that have no counterpart among `others`. */
function unmatched(issues, others, exact) {
  const left = others.map((issue) => issueText(issue, exact));
  return issues.filter((issue) => {
    const index = left.indexOf(issueText(issue, exact));
    if (index >= 0) left.splice(index, 1);
    return index < 0;
  });
}

function differencesAt(stage, earlier = {}, later = {}, exact) {
  return Object.keys({ ...earlier, ...later }).flatMap((fact) => {
    const [before, after] = [earlier[fact], later[fact]];
    if (before === after) return [];
    if (!Array.isArray(before) || !Array.isArray(after)) return { stage, fact, before, after };
    const [lost, gained] = [unmatched(before, after, exact), unmatched(after, before, exact)];
    return lost.length + gained.length > 0 ? { stage, fact, before, after, lost, gained } : [];
  });
}

/** Gives the differences that no row of `allowed` covers, and the rows that covered the others. */
function compareResults(program, before, after, { exact = false, allowed = [] } = {}) {
  const differences = [];
  const used = new Set();
  for (let stage = 0; stage < Math.max(before.length, after.length); stage++) {
    const found = differencesAt(stage, before[stage], after[stage], exact);
    const rows = found.map((each) => allowed.find(({ covers }) => covers?.(each, program)));
    for (const row of rows) if (row) used.add(row);
    if (rows.some((row) => row?.changesValues)) break;
    differences.push(...found.filter((_, index) => !rows[index]));
  }
  return { differences, used };
}

module.exports = { compareResults, issueText };

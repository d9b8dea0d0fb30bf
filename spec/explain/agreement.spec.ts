import * as library from 'config-structured';
import { folder } from '../support/folder';
import { generateProgram } from '../support/programs/generate.cjs';
import { CANARY } from '../support/programs/leaf-types.cjs';
import { spell } from '../support/programs/observe.cjs';
import { runProgram } from '../support/programs/run.cjs';

const MASK = '************';
const PROGRAMS = Number(process.env.EXPLAIN_COUNT ?? 400);

/** Runs the seeded programs, and gives what `judge` finds wrong after each load, override and reload. */
async function complaintsOf(judge) {
  const cwd = folder();
  const complaints = [];
  let stages = 0;
  for (let number = 0; number < PROGRAMS; number++) {
    await runProgram(library, generateProgram(1, number), cwd, (config, facts) => {
      stages++;
      for (const complaint of judge(library.explain(config), facts))
        complaints.push(`program ${number}: ${complaint}`);
    });
  }
  expect(stages).toBeGreaterThan(PROGRAMS);
  return complaints.slice(0, 10);
}

it('explain agrees with the loaded values and their origins', async () => {
  const complaints = await complaintsOf(function* ({ settings }, facts) {
    const explained = new Map(settings.map((setting) => [setting.path, setting]));
    for (const [name, fact] of Object.entries(facts)) {
      if (!name.startsWith('masked node /') || typeof fact !== 'string') continue;
      const { path, isa, value, origin } = JSON.parse(fact);
      const setting = explained.get(path);
      if (!setting) {
        yield `${path} is left out`;
        continue;
      }
      const shown = spell(setting.value);
      if (shown !== JSON.stringify(value) && !shown.includes(MASK)) yield `${path} shows ${shown}`;
      const used = setting.candidates.filter(({ status }) => status === 'used');
      const hasOrigin = used.some((candidate) => spell(candidate.origin) === spell(origin));
      // With nothing given, a leaf is still absent, false, or an empty `Rest`.
      const hasValue = ![null, false, '<undefined>'].includes(value) && !isa.startsWith('Rest');
      if (!hasOrigin && (used.length > 0 || hasValue)) yield `${path} is not from ${spell(origin)}`;
    }
  });
  expect(complaints).toEqual([]);
});

it('explain shows no secret that printing the configuration does not show', async () => {
  const complaints = await complaintsOf(function* (explanation, { printed }) {
    const text = `${explanation} ${spell(explanation)}`;
    const open = new Set(String(printed).toLowerCase().match(CANARY));
    for (const canary of new Set(text.toLowerCase().match(CANARY)))
      if (!open.has(canary))
        yield (
          String(explanation)
            .split('\n\n')
            .find((block) => block.toLowerCase().includes(canary)) ?? canary
        );
  });
  expect(complaints).toEqual([]);
});

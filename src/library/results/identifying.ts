/** The verdicts of identification, by name. */
import { unidentified } from '../../analysis/identification/rank.js';
import type { Identification } from '../../estimation/identification/identify.js';
import type { PriorIdentification } from '../../estimation/identification/prior-sample.js';
import type { Criterion } from '../../estimation/identification/settings.js';
import { parameterLabel } from '../../estimation/posterior/parameter.js';
import { type Draft, byName, finished } from './naming.js';
import type { ByIdentificationTest } from './types.js';

const TEST_NAMES: Readonly<Record<Criterion, keyof ByIdentificationTest<unknown>>> = {
  reducedform: 'reducedForm',
  minimal: 'minimal',
  spectrum: 'spectrum',
  moments: 'moments',
};

function byTest<From, To>(tests: ReadonlyMap<Criterion, From>, convert: (test: From) => To): ByIdentificationTest<To> {
  return Object.fromEntries([...tests].map(([criterion, test]) => [TEST_NAMES[criterion], convert(test)]));
}

/** Named at once, because the published result carries the Jacobians, which are far larger. */
export function nameIdentification({ parameters, x, tests, strength }: Identification): Draft {
  const names = parameters.map(parameterLabel);
  const named = (places: readonly number[]): string[] => places.map((i) => names[i]);
  return finished('identification', (2 + tests.size) * names.length, {
    values: byName(names, x),
    tests: byTest(tests, ({ verdict }) => ({
      unidentified: named(unidentified(verdict)),
      withoutEffect: named(verdict.withoutEffect),
      dependences: verdict.dependences.map(({ members }) => named(members)),
    })),
    ...(strength && { strength: byName(names, strength.strengths) }),
  });
}

export function nameIdentificationOverPrior({ parameters, draws, rejections, counts }: PriorIdentification): Draft {
  const names = parameters.map(parameterLabel);
  return finished('identificationOverPrior', counts.size * names.length, {
    drawCount: draws,
    rejectedCount: rejections,
    unidentifiedCounts: byTest(counts, (each) => byName(names, each)),
  });
}

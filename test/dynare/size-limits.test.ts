import { describe, expect, test } from 'vitest';
import type { ValueOption } from '../../src/commands/core/options.js';
import { COMMANDS } from '../../src/commands/index.js';
import { NOT_SIZES, SIZE_LIMITS } from '../../src/dynare/workspace/size-limits.js';
import { parseForcedOption } from '../../src/interpreter/forced-options.js';
import { runMod } from '../support/run-mod.js';

const MODEL = `var y; varexo e; parameters rho; rho = 0.5;
model(linear); y = rho*y(-1) + e; end;
shocks; var e = 1; end;
`;
/** Lists of shares and probabilities. */
const FRACTIONS = ['geweke_interval', 'raftery_lewis_qrs'];

function takes({ read }: ValueOption, text: string) {
  try {
    read({ text, offset: 0, end: 0 });
    return true;
  } catch {
    return false;
  }
}

/** Each option of each command that takes a whole number and no fraction, or a list of numbers. */
const wholeOptions = [...COMMANDS.values()].flatMap(({ keyword, options = {} }) =>
  Object.entries(options).flatMap(([name, spec]) => {
    if (spec.support !== 'supported' || takes(spec, 'word') || FRACTIONS.includes(name)) return [];
    const isWhole = takes(spec, '1:3') || (takes(spec, '2') && !takes(spec, '2.5'));
    return isWhole ? [{ keyword, name, field: spec.field === undefined ? name : spec.field }] : [];
  }),
);

describe('the table of limits', () => {
  test('knows every whole-number option, and the field that keeps it', () => {
    const unknown = wholeOptions.filter(
      ({ name, field }) =>
        !Object.values(NOT_SIZES).flat().includes(name) &&
        !SIZE_LIMITS.some(
          ({ options, fields }) => options.includes(name) && (field === null || fields.includes(field)),
        ),
    );
    expect(unknown, 'add these to src/dynare/workspace/size-limits.ts').toEqual([]);
  });

  test('names no other option', () => {
    const listed = [...SIZE_LIMITS.flatMap(({ options }) => options), ...Object.values(NOT_SIZES).flat()];
    expect(listed.filter((name) => !wholeOptions.some((option) => option.name === name))).toEqual([]);
  });
});

describe('a size beyond its limit is refused', () => {
  test.each(SIZE_LIMITS)('by --option: $what', ({ options, most }) => {
    for (const name of options) {
      expect(() => parseForcedOption(`${name}=${most}`)).not.toThrow();
      expect(() => parseForcedOption(`${name}=${most + 1}`), name).toThrow(/must be at most/);
    }
  });

  test.each([
    ['stoch_simul(order=1);\nstoch_simul(hp_ngrid=1000000000);', /hp_ngrid of stoch_simul must be at most 2,000,000/],
    [
      'stoch_simul(order=1);\nstoch_simul(conditional_variance_decomposition=[1:200000000]);',
      /at most 1,000,000 numbers/,
    ],
    [
      'varobs y; estimated_params; rho, 0.5; end; options_.mh_nblck = 1e8;\nestimation(datafile=none);',
      /options_.mh_nblck must be at most 10,000/,
    ],
    ['shocks; var e;\nperiods 1:1000000000; values 1; end;', /range of periods may list at most 1,000,000/],
    ['options_.irf = Inf;\nstoch_simul(order=1);', /options_.irf must be at most 1,000,000, not Inf/],
    ['steady; options_.replic = 1e12;\ninfo = stoch_simul(M_, options_, oo_, {});', /options_.replic must/],
  ])('at its line: %s', (code, message) => {
    const refusal = { message: expect.stringMatching(message), location: expect.objectContaining({ line: 5 }) };
    expect(() => runMod(MODEL + code)).toThrow(expect.objectContaining(refusal));
  });
});

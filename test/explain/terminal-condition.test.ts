import { expect, test } from 'vitest';
import { runMod } from '../support/run-mod.js';
import { SILENT, allWarnings, checkWarnings, runWarnings } from '../support/warnings.js';

/** p rests at d/(1 - b). */
const model = (blocks: string, solver = '') => `var p q; varexo d; parameters b; b = 0.75;
model; p = b*p(+1) + d; q = 2*p; end; initval; d = 1; p = 4; q = 8; end;
${blocks}
perfect_foresight_setup(periods=5); perfect_foresight_solver${solver};`;

test('endval without steady keeps the old terminal value, and says so', () => {
  const text = model('endval; d = 2; end;');
  expect(runMod(text).oo_.endo_simul[0][4]).toBeCloseTo(0.75 * 4 + 2, 12);
  expect(runWarnings(text)).toEqual([expect.stringMatching(/^3: .* no steady state: p is forced to 4, .* rest at 8;/)]);
  expect(checkWarnings(text)).toEqual([expect.stringMatching(/^3: .* no steady state: endval changes d/)]);
});

test.each([
  'endval; d = 2; p = 7; end;',
  'steady; b = 0.5;',
  'initval; p = 1; end;',
  'initval; d = 1e-9; p = 0; q = 0; end;',
])('the terminal condition is no steady state after: %s', (blocks) =>
  expect(runWarnings(model(blocks))).toEqual([expect.stringContaining('p is forced to')]),
);

test('a loop gets one warning', () => {
  const loop = "\nfor v = [0.5 0.6]\n set_param_value('b', v);\n perfect_foresight_solver;\n end";
  expect(runWarnings(model('steady;') + loop)).toHaveLength(1);
});

test.each([
  ['endval; d = 2; end; steady;', ''],
  ['endval; d = 2; end;', '(endval_steady)'],
  ['steady_state_model; p = d/(1 - b); q = 2*p; end; endval; d = 2; end;', ''],
  ['endval; d = 2; p = 8; end;', ''],
  ['endval; d = 1/3; p = 1.33333; end;', ''],
  ['shocks; var d; periods 1:2; values 3; end;', ''],
  ['shocks; var d; periods 1 2 3 4 5; values 2 3 4 5 6; end; endval; d = 7; p = 40; end;', ''],
])('no warning after: %s %s', (blocks, solver) => expect(allWarnings(model(blocks, solver))).toEqual(SILENT));

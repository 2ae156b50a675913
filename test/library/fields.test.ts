import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { run, typedFields } from '../../src/library/browser.js';
import { MODEL, near } from './support.js';

const fieldsOf = async (text: string) => typedFields(await run({ text }));

test('a model of one variable and one shock still has lists and matrices', async () => {
  const { M_, oo_, options_ } = await fieldsOf(`var y; varexo e; parameters unset;
    model; y = 1 + 0.5*y(-1) + e; end; shocks; var e = 3; end; stoch_simul(irf=1, ar=2);`);
  expect(M_).toMatchObject({ endo_names: ['y'], params: [NaN], Sigma_e: [[3]], lead_lag_incidence: [[1], [2]] });
  expect(oo_).toMatchObject(
    near({
      steady_state: [0],
      dr: { ys: [2], ghx: [[0.5]], ghu: [[1]], order_var: [1] },
      mean: [2],
      var: [[4]],
      autocorr: [[[0.5]], [[0.25]]],
      variance_decomposition: [[100]],
      irfs: { y_e: [Math.sqrt(3)] },
    }),
  );
  expect(options_).toMatchObject({ irf: 1, ar: 2, pruning: false });
});

test('a flat list becomes a row or a column, as the sizes of the model say', async () => {
  const { oo_ } = await fieldsOf(`${MODEL} stoch_simul(order=1) y;`);
  expect(oo_.dr.ghx).toEqual(near([[1], [0.5]]));
  expect(oo_.variance_decomposition).toEqual(near([[1600 / 19, 300 / 19]]));
  const paths = await fieldsOf(`var y; varexo e; model; y = 0.5*y(-1) + e; end;
    shocks; var e; periods 1; values 1; end; simul(periods=2);`);
  expect(paths.oo_).toMatchObject(near({ endo_simul: [[0, 1, 0.5]], exo_simul: [[0], [1], [0]] }));
});

test('what was not computed is left out', async () => {
  expect((await fieldsOf(MODEL)).oo_).toStrictEqual({ steady_state: [0, 0], exo_steady_state: [0, 0] });
});

test('a stored results file of the first version is read', () => {
  const stored = JSON.parse(readFileSync(new URL('../formats/version-1/results.json', import.meta.url), 'utf8'));
  const { M_, oo_ } = typedFields(stored);
  expect(oo_.steady_state).toHaveLength(M_.endo_nbr);
  expect(oo_.posterior_mean).toEqual(stored.oo_.posterior_mean);
});

test.each([
  [`${MODEL} oo_.mean = 'high';`, 'oo_.mean is not a real number'],
  [`${MODEL} oo_.irfs.y_e = eye(2);`, 'an entry of oo_.irfs.y_e is not a real number'],
  [`${MODEL} oo_.dr = 1;`, 'oo_.dr is not a struct'],
  [`${MODEL} M_ = rmfield(M_, 'Sigma_e');`, 'M_.Sigma_e is not a real number'],
])('a field of another type is refused by name: %#', async (text, message) => {
  await expect(fieldsOf(text)).rejects.toThrow(message);
});

test('so are the results of a script that ran no model', async () => {
  const results = await run({ text: 'x = 1;', name: 'script.m' });
  expect(() => typedFields(results)).toThrow('no model');
});

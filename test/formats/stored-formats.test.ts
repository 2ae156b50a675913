// version-1/ holds all that a run of its model.mod stored, in the first version of each format. Never regenerate it:
// a new version gets a new folder.
import { expect, test } from 'vitest';
import { runFile, runMod } from '../support/run-mod.js';
import { sampleFiles } from './samples.js';

const files = sampleFiles('version-1');
const text = files['model.mod'].toString();
const stored = JSON.parse(files['results.json'].toString());

/** Every path to a value, with the length of each list. */
function shapeOf(value: unknown, path = ''): string[] {
  if (Array.isArray(value)) return [`${path}[${value.length}]`];
  if (typeof value !== 'object' || value === null) return [path];
  return Object.entries(value).flatMap(([name, field]) => shapeOf(field, `${path}.${name}`));
}

test('the JSON results still hold every field, in its shape', () => {
  const { format, M_, oo_, options_, workspace } = runMod(text, { files: { 'data.csv': files['data.csv'] } });
  const now = new Set(shapeOf({ format, M_, oo_, options_, workspace }));
  expect(format).toBe(stored.format);
  expect(shapeOf(stored).filter((path) => !now.has(path))).toEqual([]);
});

test('the MAT results open', () => {
  const { workspace } = runFile('read.m', "saved = load('model/Output/model_results.mat');", { files });
  expect(workspace.saved.saddlepath_format).toBe(1);
  expect(workspace.saved.oo_.posterior_mean).toEqual(stored.oo_.posterior_mean);
});

test('the mode file gives its mode', () => {
  const { oo_ } = runMod(text, {
    files,
    options: ['mode_compute=0', 'mh_replic=0', "mode_file='model/Output/model_mode'"],
  });
  expect(oo_.posterior_mode).toEqual(stored.oo_.posterior_mode);
  expect(oo_.MarginalDensity.LaplaceApproximation).toBeCloseTo(stored.oo_.MarginalDensity.LaplaceApproximation, 8);
});

test('the chains give their posterior means, and can be extended', () => {
  const again = runMod(text, { files, options: ['load_mh_file', 'mh_replic=0'] });
  expect(again.oo_.posterior_mean.parameters.rho).toBeCloseTo(stored.oo_.posterior_mean.parameters.rho, 12);
  expect(runMod(text, { files, options: ['load_mh_file', 'mh_replic=20'] }).host.output).toContain(
    '2 chains of 60 draws',
  );
});

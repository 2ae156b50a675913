import { expect, test } from 'vitest';
import { ChainFolder } from '../../../src/estimation/chains/folder.js';
import { runChains } from '../../../src/estimation/chains/run-chains.js';
import { decodeSegment } from '../../../src/estimation/chains/segment.js';
import { rebuildPosterior } from '../../../src/interpreter/rebuild-posterior.js';
import { DATA, MODEL, PRIORS, estimation, failure, filesOf, run } from './autoregression.js';

const sampling = (options: string) => MODEL + PRIORS + estimation(`mh_jscale=1.5, ${options}`);
const SEGMENT = 'model/chains/chain-2/000001.draws';
const whole = run(sampling('mh_replic=900'));
const without = (files: Record<string, Uint8Array>, part: string) =>
  Object.fromEntries(Object.entries(files).filter(([name]) => !name.includes(part)));

test('load_mh_file extends chains to the draws of one long run', () => {
  const extended = run(sampling('mh_replic=600, load_mh_file, mode_compute=0'), {
    files: filesOf(run(sampling('mh_replic=300'))),
  });
  expect(decodeSegment(filesOf(extended)[SEGMENT])!.rows).toEqual(decodeSegment(filesOf(whole)[SEGMENT])!.rows);
  expect(extended.oo_.MarginalDensity).toEqual(whole.oo_.MarginalDensity);
});

test('load_mh_file with no new draws takes another burn-in', () => {
  const { oo_ } = run(sampling('mh_replic=0, load_mh_file, mh_drop=0.2'), { files: filesOf(whole) });
  expect(oo_.posterior_mean).toEqual(run(sampling('mh_replic=900, mh_drop=0.2')).oo_.posterior_mean);
});

test('resuming replays a file of several estimations, each on its own chains', () => {
  const text = `${sampling('mh_replic=200')}first = oo_.posterior_mean;\n${estimation('mh_replic=300, nobs=40')}${estimation('mh_replic=100, load_mh_file')}`;
  const unbroken = run(text);
  const resumed = run(text, { files: without(filesOf(unbroken), 'chains-2/chain-1'), options: ['mh_recover'] });
  expect(resumed.host.output).not.toContain('searching');
  expect(resumed.workspace.first).toEqual(unbroken.workspace.first);
  expect(resumed.oo_.posterior_mean).toEqual(unbroken.oo_.posterior_mean);
});

test.each([
  ['the prior of rho', (text: string) => text.replace('beta_pdf, 0.5', 'beta_pdf, 0.6'), DATA],
  ["the model's equations", (text: string) => text.replace('+ e;', '+ 2*e;'), DATA],
  ['the data', (text: string) => text, DATA.replace('0.4', '0.5')],
  ['the option presample', (text: string) => text.replace('load_mh_file', 'load_mh_file, presample=2'), DATA],
  ['which parameters are estimated (SE_e)', (text: string) => text.replace('stderr e, gamma_pdf, 1, 0.5;', ''), DATA],
])('chains are refused after a change of %s', (change, edit, data) => {
  const error = failure(edit(sampling('mh_replic=10, load_mh_file')), {
    files: { ...filesOf(whole), 'data.csv': data },
  });
  expect(error.message).toContain(`What has changed: ${change}`);
});

test('a new run sets old chains aside and says so', () => {
  const again = run(sampling('mh_replic=50'), { files: filesOf(whole) });
  expect(filesOf(again)[SEGMENT.replace('chains', 'earlier-chains/1/chains')]).toEqual(filesOf(whole)[SEGMENT]);
  expect(again.host.errors).toContain('moved to /project/model/earlier-chains/1');
});

test('new chains can start where earlier ones ended', () => {
  const jobOf = (result: typeof whole) => JSON.parse(result.host.files.readText('/project/model/chains/job.json'));
  const next = run(sampling('mh_replic=10, nobs=50, mh_initialize_from_previous_mcmc'), { files: filesOf(whole) });
  expect(jobOf(next).starts[1]).toEqual([...decodeSegment(filesOf(whole)[SEGMENT])!.rows.subarray(-2)]);
});

test('what cannot go on says why', () => {
  expect(failure(sampling('mh_replic=10, load_mh_file')).message).toContain('there are no chains');
  expect(failure(sampling('mh_replic=10, mh_recover'), { files: filesOf(whole) }).message).toContain('mh_replic=900');
  expect(
    failure(sampling('mh_replic=10, load_mh_file'), { files: without(filesOf(whole), 'chain-2') }).message,
  ).toContain('cut short');
});

test('a chain is drawn again from its folder alone, through a steady-state file that reads a global', () => {
  const steadyState =
    'function [ys, params, check] = model_steadystate(ys, exo, M, options)\nglobal level\nparams = M.params; params(2) = level*(1 - params(1)); ys = level; check = 0;';
  const model = MODEL.replace('parameters rho;', 'parameters rho c;').replace('(linear); y =', '; y = c +');
  const result = run(`${model + PRIORS}global level\nlevel = 0.2;\n${estimation('mh_replic=200')}`, {
    files: { 'model_steadystate.m': steadyState },
  });
  const before = filesOf(result)[SEGMENT];
  result.host.files.remove(`/project/${SEGMENT}`);
  result.host.files.remove('/project/data.csv');
  const disk = result.host.files;
  const folder = new ChainFolder(disk, '/project/model/chains');
  const job = folder.readJob();
  const recipe = { context: disk.readBytes(`${folder.path}/context.mat`), reference: job.reference, tolerance: 0 };
  runChains(rebuildPosterior(recipe, { disk }), job, folder, { chains: [1] });
  expect(filesOf(result)[SEGMENT]).toEqual(before);
  result.host.files.write('/project/model_steadystate.m', steadyState.replaceAll(/level(?=[*;])/g, '0.3'));
  expect(() => rebuildPosterior(recipe, { disk })).toThrow('differs from that of the run');
});

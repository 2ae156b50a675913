import { expect, onTestFinished, test, vi } from 'vitest';
import { rebuildPosterior } from '../../../src/interpreter/rebuild-posterior.js';
import { Interpreter } from '../../../src/interpreter/interpreter.js';
import { resultsJson } from '../../../src/interpreter/results.js';
import { MemoryHost } from '../../../src/io/memory-host.js';
import { nodeBundleThreads } from '../../support/threads.js';
import { DATA, estimation, filesOf, logPosterior, MODEL, peakOf, PRIORS, run } from './autoregression.js';

const sampling = MODEL + PRIORS + estimation('mh_jscale=1.5, mh_replic=5300, mh_nblocks=3');

function runWith(workers: object, text: string, others = {}) {
  const files = { '/project/model.mod': text, '/project/data.csv': DATA, ...others };
  const host = Object.assign(new MemoryHost(files), { workers });
  const interpreter = new Interpreter({ host, folder: '/project' });
  interpreter.run('model.mod');
  return { host, oo_: JSON.parse(resultsJson(interpreter.engine)).oo_ };
}

test('chains that a thread shares give the results and the counts of rejections of one thread', () => {
  const workers = nodeBundleThreads();
  const [shared, alone] = [runWith(workers, sampling), run(sampling)];
  expect(workers.results()).toBeGreaterThan(0);
  expect(shared.oo_.posterior_mean).toEqual(alone.oo_.posterior_mean);
  expect(shared.host.output).toContain('had no posterior density');
  expect(shared.host.output).toBe(alone.host.output);
});

test('a thread that joins a mode search gives the bits of the main one', () => {
  const text = MODEL + PRIORS + estimation('mh_replic=0');
  const alone = run(text);
  // Threads join only a search that has lasted a while.
  let now = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += 1000));
  onTestFinished(() => clock.mockRestore());
  const workers = nodeBundleThreads();
  expect(runWith(workers, text).oo_.posterior.optimization).toEqual(alone.oo_.posterior.optimization);
  expect(workers.results()).toBeGreaterThan(0);
});

test('a thread whose posterior differs does no work, and the user is told', () => {
  const workers = nodeBundleThreads((order) =>
    order.kind === 'open'
      ? { ...order, setup: { ...order.setup, reference: { ...order.setup.reference, logDensity: -1 } } }
      : order,
  );
  const { host, oo_ } = runWith(workers, sampling);
  expect(host.warnings.join()).toMatch(/a thread stopped.*differs/);
  expect(workers.results()).toBe(0);
  expect(oo_.posterior_mean).toEqual(run(sampling).oo_.posterior_mean);
});

test('rebuilding a posterior writes and shows nothing, whatever the file and its steady-state file do', () => {
  const steadyState = `function [ys, params, check] = model_steadystate(ys, exo, M, options)
    ys = 0; disp('solving'); save('last.mat', 'ys'); kept = load('last.mat'); ys = kept.ys; params = M.params; check = 0;`;
  const text = `${MODEL + PRIORS}write_latex_dynamic_model;\n${estimation('mh_replic=10, mh_nblocks=1')}`;
  const { host } = run(text, { files: { 'model_steadystate.m': steadyState } });
  for (const written of ['/project/last.mat', '/project/model/latex']) host.files.remove(written);
  const [before, output] = [host.files.contents(), host.output];
  const { x, logDensity } = JSON.parse(host.files.readText('/project/model/chains/job.json')).reference;
  const reference = { x: Float64Array.from(x), logDensity };
  const context = filesOf({ host })['model/chains/context.mat'];
  const posterior = rebuildPosterior({ context, reference, tolerance: 0 }, { disk: host.files });
  expect(posterior.logDensity(reference.x)).toBe(logDensity);
  expect([host.files.contents(), host.output]).toEqual([before, output]);
});

test('a mode search stays on one thread if steady_state_model calls a function, which may keep a state', () => {
  const text = `${MODEL + PRIORS}steady_state_model; y = level(rho); end;\n${estimation('mh_replic=0')}`;
  let now = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += 1000));
  onTestFinished(() => clock.mockRestore());
  const workers = { count: 2, start: vi.fn() };
  const { oo_ } = runWith(workers, text, { '/project/level.m': 'function y = level(rho)\ny = 0*rho;' });
  expect(oo_.posterior_mode.parameters.rho).toBeCloseTo(peakOf(logPosterior).rho, 4);
  expect(workers.start).not.toHaveBeenCalled();
});

import { expect, onTestFinished, test, vi } from 'vitest';
import { MemoryHost } from '../../../src/io/memory-host.js';
import { Interpreter } from '../../../src/interpreter/interpreter.js';
import { resultsJson } from '../../../src/interpreter/results.js';
import { nodeBundleThreads } from '../../support/threads.js';
import {
  DATA,
  LOG_MARGINAL_DENSITY,
  MODEL,
  PRIORS,
  estimation,
  failure,
  filesOf,
  posteriorOf,
  run,
} from '../../commands/estimation/autoregression.js';
import { ADAPTIVE, TEMPERED, register } from './examples.js';

const sampling = (method: string, own: string, options: string) =>
  MODEL + PRIORS + estimation(`posterior_sampling_method='${method}', posterior_sampler_options=(${own}), ${options}`);
const rho = posteriorOf((rho) => rho);
const drawFiles = (files: Record<string, Uint8Array>) =>
  Object.entries(files).flatMap(([name, bytes]) =>
    name.endsWith('.draws') ? `${name} ${Buffer.from(bytes).toString('base64')}` : [],
  );

test('a new sampler gets its options, warms up, and has its statistics stored and shown', () => {
  register(ADAPTIVE);
  const { oo_, host } = run(sampling('adaptive', "'warm_up', 700", 'mh_replic=6000, mh_drop=0, mh_jscale=0.01'));
  expect(Math.abs(oo_.posterior_mean.parameters.rho - rho.mean)).toBeLessThan(0.1 * rho.deviation);
  expect(oo_.posterior.metropolis.steps).toEqual([6700, 6700]);
  expect(Math.min(...oo_.posterior.metropolis.stretch)).toBeGreaterThan(50);
  expect(host.output).toContain(`Stretch: ${oo_.posterior.metropolis.stretch[0].toFixed(1)},`);
});

test('a population of particles gives the posterior and the evidence of the closed form', () => {
  register(TEMPERED);
  const { oo_, host } = run(sampling('tempered', "'particles', 6000", 'mh_replic=12000, mh_drop=0, mh_nblocks=1'));
  expect(host.output).not.toContain('searching');
  expect(Math.abs(oo_.posterior_mean.parameters.rho - rho.mean)).toBeLessThan(0.1 * rho.deviation);
  expect(oo_.posterior_std.parameters.rho / rho.deviation).toBeCloseTo(1, 1);
  expect(Math.abs(oo_.MarginalDensity.tempered - LOG_MARGINAL_DENSITY)).toBeLessThan(0.15);
  expect(host.output).toContain(`Log data density [tempered] is ${oo_.MarginalDensity.tempered.toFixed(6)}`);
});

test.for([
  [ADAPTIVE, "'warm_up', 8", 'mh_replic=8'],
  [TEMPERED, "'particles', 50", 'mh_replic=120'],
] as const)('sampler %# goes on from the files of any step with the same draws', ([definition, own, options]) => {
  register(definition);
  const text = sampling(definition.method, own, `${options}, mh_nblocks=1, nograph`);
  const unbroken = filesOf(run(text));
  const host = new MemoryHost({ '/project/model.mod': text, '/project/data.csv': DATA });
  const moments: Record<string, Uint8Array>[] = [];
  const write = host.files.write.bind(host.files);
  host.files.write = (path, contents) => {
    write(path, contents);
    if (path.endsWith('.draws')) moments.push(filesOf({ host }));
  };
  // With a clock that races, every step is saved.
  let now = 0;
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += 2000));
  onTestFinished(() => clock.mockRestore());
  new Interpreter({ host, folder: '/project' }).run('model.mod');
  clock.mockRestore();
  expect(moments.length).toBeGreaterThan(12);
  for (const files of moments)
    expect(drawFiles(filesOf(run(text, { files, options: ['mh_recover'] })))).toEqual(drawFiles(unbroken));
});

test('load_mh_file keeps the state of the same sampler, and drops that of another', () => {
  register(ADAPTIVE);
  const text = (options: string) => sampling('adaptive', "'warm_up', 50", options);
  const files = filesOf(run(text('mh_replic=100')));
  const steps = (next: string) => run(next, { files }).oo_.posterior.metropolis.steps;
  expect(steps(text('mh_replic=30, load_mh_file'))).toEqual([180, 180]);
  expect(steps(text('mh_replic=30, load_mh_file').replace("', 50", "', 5"))).toEqual([35, 35]);
});

test('the particles are shared with a thread, and come out the same', () => {
  register(TEMPERED);
  const text = sampling('tempered', "'particles', 300", 'mh_replic=300, mh_nblocks=1');
  const workers = nodeBundleThreads();
  const host = Object.assign(new MemoryHost({ '/project/model.mod': text, '/project/data.csv': DATA }), { workers });
  const interpreter = new Interpreter({ host, folder: '/project' });
  interpreter.run('model.mod');
  expect(workers.results()).toBeGreaterThan(0);
  expect(JSON.parse(resultsJson(interpreter.engine)).oo_.MarginalDensity).toEqual(run(text).oo_.MarginalDensity);
});

test("another sampler's option is let pass, and an unknown one is refused", () => {
  expect(run(sampling('slice', "'new_block_probability', 0.5", 'mh_replic=5')).oo_.posterior_mean).toBeDefined();
  expect(failure(sampling('slice', "'warm_up', 5", 'mh_replic=5')).message).toContain("'warm_up' in posterior_sampler");
});

// `probe FILE` prints the milliseconds of each stage as JSON, and `probe FILE KERNELS` their operations.
import { readFileSync } from 'node:fs';
import { getHeapStatistics } from 'node:v8';
import { sessionOf } from '../../../src/commands/core/session.js';
import { EstimationRun } from '../../../src/commands/estimation/run.js';
import { readSample } from '../../../src/commands/observation/sample.js';
import { vectorOf } from '../../../src/estimation/posterior/parameter-map.js';
import { Interpreter } from '../../../src/interpreter/interpreter.js';
import { createNodeHost } from '../../../src/io/node/host.js';

const WARM_UP_EVALUATIONS = 2000;
const median = (count, measure) => Array.from({ length: count }, measure).sort((a, b) => a - b)[count >> 1];

/** Swaps in the counting kernels, and counts each step of the model's generated code as one operation. */
function countOperations(kernels) {
  const { Module, Instance } = WebAssembly;
  const instances = [];
  let generated = 0;
  WebAssembly.Module = new Proxy(Module, { construct: () => new Module(readFileSync(kernels)) });
  WebAssembly.Instance = new Proxy(Instance, {
    construct: (_, args) => instances[instances.push(new Instance(...args)) - 1],
  });
  globalThis.countSteps = (steps) => (generated += steps);
  globalThis.Function = new Proxy(Function, {
    construct(target, args) {
      const body = args.pop();
      const steps = body.split('const ').length - 1;
      return new target(...args, body.replace('(v,out){', `(v,out){countSteps(${steps});`));
    },
  });
  return () => instances.reduce((sum, { exports }) => sum + exports.operations.value, generated);
}

function openSession(file) {
  const folder = process.cwd();
  const host = Object.assign(createNodeHost({ writableFolders: [folder] }), { print() {}, warn() {} });
  const interpreter = new Interpreter({ host, folder });
  interpreter.run(file, []);
  return sessionOf(interpreter.engine, 'estimation');
}

function evaluator(session, sample) {
  const { parameters, posterior, likelihood } = new EstimationRun(session, sample);
  const x = vectorOf(parameters, posterior.map);
  if (!Number.isFinite(posterior.logDensity(x))) throw new Error('the posterior does not exist at the mode');
  return { likelihood, evaluate: () => void posterior.logDensity(x) };
}

function repeated(sample, times) {
  const values = Float64Array.from(
    { length: times * sample.values.length },
    (_, k) => sample.values[k % sample.values.length],
  );
  return { ...sample, values, periodCount: times * sample.periodCount };
}

/** The median of what `meter` gains over `work`. */
function cost(meter, count, work) {
  return median(count, () => {
    const before = meter();
    work();
    return meter() - before;
  });
}

/** Each stage is run on what the last whole evaluation left. */
function stageCosts({ solution, recursions }, meter, count) {
  const { point, derivatives, jacobian, reused } = solution;
  const noise = { ...recursions.filter.noise };
  const parameters = point.parameters.slice();
  const start = cost(meter, count, () => recursions.start.start(noise));
  return {
    'steady state': cost(meter, count, () => solution.findSteadyState(parameters)),
    Jacobian: cost(meter, count, () => derivatives.evaluate(point.values, jacobian.values)),
    solution: cost(meter, count, () => reused.workspace.solve(jacobian.values)),
    'initial covariance': start,
    filter: cost(meter, count, () => recursions.run(noise)) - start,
  };
}

function bytesAllocated(evaluate) {
  const used = () => getHeapStatistics().used_heap_size;
  const batch = 20;
  return (
    cost(used, 21, () => {
      for (let k = 0; k < batch; k++) evaluate();
    }) / batch
  );
}

function timings(session) {
  const clock = () => performance.now();
  const sample = readSample(session);
  const { likelihood, evaluate } = evaluator(session, sample);
  for (let k = 0; k < WARM_UP_EVALUATIONS; k++) evaluate();
  return {
    bytes: bytesAllocated(evaluate),
    whole: cost(clock, 201, evaluate),
    stages: stageCosts(likelihood, clock, 201),
    tenfold: cost(clock, 51, evaluator(session, repeated(sample, 10)).evaluate),
  };
}

function operations(meter, session) {
  return { stages: stageCosts(evaluator(session, readSample(session)).likelihood, meter, 1) };
}

const [file, kernels] = process.argv.slice(2);
console.log(
  JSON.stringify(kernels ? operations(countOperations(kernels), openSession(file)) : timings(openSession(file))),
);

import { parseMod } from '../../grammar/mod/parse.js';
import { syntaxErrors, throwAll } from '../../src/diagnostics/errors.js';
import { SourceFile } from '../../src/diagnostics/source.js';
import { buildModel } from '../../src/model/build.js';
import { ExternalFunctions } from '../../src/model/external-functions.js';
import { ModelPoint } from '../../src/model/point.js';
import { Pipeline } from '../../src/pipeline/pipeline.js';
import type { PipelineSettings } from '../../src/pipeline/settings.js';
import { SteadyStateSolver } from '../../src/solve/steady-state/solver.js';

/** The model of declarations and model blocks, with no MATLAB engine. */
export function compileModel(text: string) {
  const source = new SourceFile('model.mod', text);
  const { tree, problems } = parseMod(text);
  throwAll(syntaxErrors(problems, source));
  const externals = new ExternalFunctions(() => []);
  return buildModel(tree.statements, { source, externals, nostrict: false, stochastic: true, warn() {} });
}

/** A pipeline under Dynare's default tolerances, whose search for a steady state begins at `guess`. */
export function pipelineOf(
  text: string,
  guess: number[] = [],
  settings: Partial<PipelineSettings> = {},
  { patient = true } = {},
) {
  const model = compileModel(text);
  const start = new ModelPoint(model);
  start.current.set(guess);
  const limits = { tolerance: 1e-8, maxIterations: 500, checkTolerance: 1e-5, patient };
  return new Pipeline({
    model,
    start,
    steadyState: new SteadyStateSolver(model, limits),
    firstOrder: { stabilityBound: 1 + 1e-6, zeroThreshold: 1e-6 },
    ...settings,
  });
}

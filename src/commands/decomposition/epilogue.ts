/** `with_epilogue`: rows for the variables of the epilogue block, below those of the model. */
import { withDerivedSeries } from '../../analysis/decomposition/nonlinear.js';
import type { Decomposition } from '../../analysis/decomposition/shock-decomposition.js';
import { InputError, UnsupportedError } from '../../diagnostics/errors.js';
import { datasetOfDseries, dseriesOf } from '../../dynare/series/index.js';
import { presentPoint } from '../../dynare/workspace/model-values.js';
import type { SmootherResult } from '../../estimation/smoother/result.js';
import { Matrix } from '../../linalg/matrix.js';
import { columnVector, EMPTY } from '../../matlab/convert.js';
import type { Session } from '../core/session.js';

export function epilogueNames({ file }: Session): string[] {
  return file.statements.flatMap((each) =>
    each.kind === 'assignments' && each.keyword === 'epilogue' ? each.lines.map(({ targets }) => targets[0].name) : [],
  );
}

/** The longer decomposition, and the steady state of each of its rows. */
export function withEpilogue(
  session: Session,
  decomposition: Decomposition,
  { steadyState, shocks }: SmootherResult,
): { decomposition: Matrix[]; steadyState: Float64Array } {
  const { model, options, runtime, file, M } = session;
  const names = epilogueNames(session);
  if (names.length === 0) throw new InputError('with_epilogue needs an epilogue block');
  if (options.flag('loglinear')) throw new UnsupportedError('with_epilogue under loglinear is not supported');
  const inputs = [...model.endogenous, ...model.exogenous, ...model.deterministic].map(({ name }) => name);
  const resting = [...steadyState, ...presentPoint(session).shocks];
  const evaluate = (kind: string, columns: readonly Float64Array[]): Float64Array[] => {
    const args = [M.get('params') ?? EMPTY, dseriesOf(runtime, inputs, columns)];
    const [series = EMPTY] = runtime.call(`${file.name}.epilogue_${kind}`, args, 1);
    return datasetOfDseries(runtime, series, names, 'the epilogue').columns;
  };
  const levels = evaluate(
    'static',
    resting.map((value) => Float64Array.of(value)),
  ).map(([level]) => level);
  const pages = withDerivedSeries(decomposition, shocks, {
    resting,
    levels,
    evaluate: (paths) => evaluate('dynamic', paths),
  });
  session.oo.set('shock_decomposition_info.epilogue_steady_state', columnVector([...steadyState, ...levels]));
  return { decomposition: pages, steadyState: Float64Array.of(...steadyState, ...levels) };
}

/** `oo_.occbin`. */
import { InputError } from '../../diagnostics/errors.js';
import type { SmoothedRegimes } from '../../estimation/smoother/result.js';
import { Matrix } from '../../linalg/matrix.js';
import { EMPTY, columnVector, fromMatrix, rowVector, struct } from '../../matlab/convert.js';
import { Struct, type Value } from '../../matlab/values.js';
import type { Constraint } from '../../model/occbin/constraints.js';
import type { ModelSymbol } from '../../model/symbols.js';
import { spellsOf, resized } from '../../solve/occbin/search.js';
import type { PiecewiseSimulation } from '../../solve/occbin/simulate.js';
import type { DynareGlobals } from '../workspace/globals.js';

/** As `oo_.occbin.simul`. */
export function simulationStruct({ options }: DynareGlobals, simulation: PiecewiseSimulation): Struct {
  const { constraints, point, piecewise, linear, outlooks } = simulation;
  const levels = (path: Matrix): Value =>
    fromMatrix(Matrix.tabulate(path.cols, path.rows, (t, i) => point.current[i] + path.get(i, t)));
  return struct({
    shocks_sequence: options.get('occbin.simul.SHOCKS') ?? EMPTY,
    exo_pos: options.get('occbin.simul.exo_pos') ?? EMPTY,
    ys: columnVector(point.current),
    piecewise: levels(piecewise),
    regime_history: regimeHistory(
      constraints,
      outlooks.map((outlook) => outlook.regimes),
    ),
    linear: levels(linear),
    error_flag: 0,
  });
}

/** With two constraints the fields are numbered: `regime1`, `regimestart1`, `regime2`, `regimestart2`. */
export function historySuffixes(constraints: readonly Constraint[]): string[] {
  return constraints.length === 1 ? [''] : constraints.map((_, k) => String(k + 1));
}

/** `outlooks` has the regimes that are expected in each period. */
function regimeHistory(constraints: readonly Constraint[], outlooks: readonly Uint8Array[]): Struct {
  const fields = new Map<string, Value[]>();
  historySuffixes(constraints).forEach((suffix, k) => {
    const spells = outlooks.map((regimes) => spellsOf(regimes, k));
    const [states, starts] = [
      spells.map((each) => rowVector(each.map(({ binding }) => Number(binding)))),
      spells.map((each) => rowVector(each.map(({ first }) => first + 1))),
    ];
    fields.set(`regime${suffix}`, states).set(`regimestart${suffix}`, starts);
  });
  return new Struct([1, outlooks.length], fields);
}

export interface StoredSimulation {
  /** Levels, with a row for each period. */
  readonly piecewise: Matrix;
  readonly linear: Matrix;
  readonly steadyState: Float64Array;
}

export function storedSimulation({ oo, model }: DynareGlobals, caller: string): StoredSimulation {
  if (!oo.has('occbin.simul.piecewise')) throw new InputError(`${caller} must follow occbin_solver`);
  const piecewise = oo.matrix('occbin.simul.piecewise', undefined, model.variableCount);
  return {
    piecewise,
    linear: oo.matrix('occbin.simul.linear', piecewise.rows, model.variableCount),
    steadyState: oo.vector('occbin.simul.ys', model.variableCount),
  };
}

/** A shock's surprises, continued with zeros to `length` periods. */
export function storedSurprises({ oo }: DynareGlobals, { index }: ModelSymbol, length: number): Float64Array {
  const sequence = oo.matrix('occbin.simul.shocks_sequence');
  const column = oo.vector('occbin.simul.exo_pos').indexOf(index + 1);
  const values = new Float64Array(length);
  if (column >= 0 && column < sequence.cols) values.set(sequence.column(column).subarray(0, length));
  return values;
}

/** Adds `oo_.occbin.smoother` to the smoothed series that were just stored. */
export function storeSmoothedRegimes(
  { oo, model }: DynareGlobals,
  { filtered, smoothed, settled }: SmoothedRegimes,
): void {
  const constraints = model.regimes?.constraints ?? [];
  const [history, realTime] = [smoothed, filtered].map((periods) =>
    regimeHistory(
      constraints,
      periods.map((regimes) => resized(regimes, regimes.length + 1)),
    ),
  );
  const series = ['SmoothedVariables', 'UpdatedVariables', 'SmoothedShocks'].map(
    (name) => [name, oo.get(name) ?? struct()] as const,
  );
  oo.set('Smoother.occbin', true);
  oo.set(
    'occbin.smoother',
    struct([
      ...series,
      ['regime_history', history],
      ['realtime_regime_history', realTime],
      ['error_flag', Number(!settled)],
    ]),
  );
}

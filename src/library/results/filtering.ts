/** Smoothed series, their decompositions and forecasts, by name. */
import type { RealtimeDecomposition } from '../../analysis/decomposition/realtime.js';
import type { Decomposition } from '../../analysis/decomposition/shock-decomposition.js';
import type { ConditionalForecast, ForecastMoments } from '../../analysis/forecast/conditional.js';
import { type Forecast, normalBand } from '../../analysis/forecast/unconditional.js';
import type { Session } from '../../commands/core/session.js';
import type { SmootherResult } from '../../estimation/smoother/result.js';
import type { Matrix } from '../../linalg/matrix.js';
import { type Draft, draft, keyed, modelNames, rowsByName, rowsOf, sizeOf } from './naming.js';
import type { ComputedDecomposition, IntervalsByName, SeriesByName } from './types.js';

export function nameSmoother(result: SmootherResult, session: Session): Draft {
  const names = modelNames(session);
  const observed = session.options.texts('varobs');
  const { smoothed, updated, filtered, shocks, measurementErrors } = result;
  return draft('smoother', sizeOf(smoothed, updated, filtered, shocks, measurementErrors), () => ({
    smoothed: rowsByName(names.declared, smoothed),
    updated: rowsByName(names.declared, updated),
    filtered: rowsByName(names.declared, filtered),
    shocks: rowsByName(names.shocks, shocks),
    measurementErrors: rowsByName(observed, measurementErrors),
  }));
}

/** `causes` names the columns before the remainder and the whole. */
function decompositionByName(
  periods: Decomposition,
  variables: readonly string[],
  causes: readonly string[],
): ComputedDecomposition {
  const { cols } = periods[0];
  const series = (i: number, j: number): number[] => periods.map((parts) => parts.get(i, j));
  return {
    byVariable: keyed(variables, (i) => ({
      total: series(i, cols - 1),
      parts: keyed(causes.slice(0, cols - 2), (j) => series(i, j)),
      remainder: series(i, cols - 2),
    })),
  };
}

const sizeOfDecomposition = (periods: Decomposition): number => periods.length * sizeOf(periods[0]);

export function nameShockDecomposition(periods: Decomposition, session: Session): Draft {
  const { declared, exogenous } = modelNames(session);
  return draft('shockDecomposition', sizeOfDecomposition(periods), () =>
    decompositionByName(periods, declared, exogenous),
  );
}

export function nameInitialValueDecomposition(periods: Decomposition, session: Session): Draft {
  const { declared, endogenous } = modelNames(session);
  return draft('initialValueDecomposition', sizeOfDecomposition(periods), () =>
    decompositionByName(periods, declared, endogenous),
  );
}

export function nameRealTimeDecomposition(result: RealtimeDecomposition, session: Session): Draft {
  const { declared, exogenous } = modelNames(session);
  const pools = [result.history.pool, result.forecasts.pool, result.conditional.pool];
  return draft('realTimeDecomposition', pools.length * sizeOfDecomposition(pools[0]), () => {
    const [history, forecasts, conditional] = pools.map((pool) => decompositionByName(pool, declared, exogenous));
    return { history, forecasts, conditional };
  });
}

function intervalsByName(
  { mean, variances }: ForecastMoments,
  coverage: number,
  name: (series: Matrix) => SeriesByName,
): IntervalsByName {
  const { lower, upper } = normalBand(mean, variances, coverage);
  return { mean: name(mean), lower: name(lower), upper: name(upper) };
}

export function nameForecast({ variables, mean, variances, coverage, measured, dates }: Forecast): Draft {
  const intervals = (spread: Matrix, listed: Forecast['variables']): IntervalsByName =>
    intervalsByName({ mean, variances: spread }, coverage, (series) => rowsOf(listed, series));
  return draft('forecast', 3 * sizeOf(mean, measured?.variances), () => ({
    ...intervals(variances, variables),
    coverage,
    ...(dates && { dates: [...dates] }),
    ...(measured && {
      withMeasurementErrors: intervals(
        measured.variances,
        variables.filter(({ index }) => measured.observables.includes(index)),
      ),
    }),
  }));
}

export function nameConditionalForecast(forecast: ConditionalForecast, session: Session): Draft {
  const { declared, shocks } = modelNames(session);
  const { paths, held, free, instruments, coverage } = forecast;
  const intervals = (moments: ForecastMoments, names: readonly string[]): IntervalsByName =>
    intervalsByName(moments, coverage, (series) => rowsByName(names, series));
  return draft('conditionalForecast', 3 * sizeOf(held.mean, free.mean, instruments.mean), () => ({
    coverage,
    conditional: intervals(held, declared),
    unconditional: intervals(free, declared),
    instruments: intervals(
      instruments,
      paths.map(({ instrument }) => shocks[instrument]),
    ),
  }));
}

import { impulseOf, shockFactor } from '../../analysis/shocks.js';
import { impulseResponse } from '../../analysis/simulation.js';
import { RELATIVE_IMPULSE } from '../../analysis/stochastic/responses.js';
import type { ModelSymbol } from '../../model/symbols.js';
import type { EstimationSetup } from '../setup.js';
import type { DrawFunction } from './summarise.js';

/** The first-order responses of some variables, under the name of each orthogonalised shock. */
export function responsesOfDraw(
  setup: EstimationSetup,
  {
    shocks,
    variables,
    horizon,
    relative,
  }: { shocks: readonly ModelSymbol[]; variables: readonly number[]; horizon: number; relative: boolean },
): DrawFunction {
  return (x) => {
    const space = setup.solve(x);
    if (!space) return undefined;
    const factor = shockFactor(setup.calibration.shockCovariance);
    return new Map(
      shocks.map(({ name, index }) => {
        const impulse = impulseOf(factor, index, relative ? RELATIVE_IMPULSE.linear : undefined);
        return [name, impulseResponse(space, impulse, horizon).select(variables, null)];
      }),
    );
  };
}

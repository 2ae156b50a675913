/**
 * `oo_.pfwee`: `shocks_info(k, t, s)` is exogenous variable k in period t as it is seen from period s, and
 * `terminal_info(k, s)` its terminal value as seen from there.
 */
import { InputError } from '../../diagnostics/errors.js';
import { fromMatrix, trimDims } from '../../matlab/convert.js';
import { Tensor } from '../../matlab/values.js';
import { Expectations } from '../../solve/perfect-foresight/expectations.js';
import type { DynareGlobals } from '../workspace/globals.js';

export function storeExpectations({ oo }: DynareGlobals, { terminal, shocks }: Expectations): void {
  oo.set('pfwee.terminal_info', fromMatrix(terminal));
  oo.set('pfwee.shocks_info', new Tensor(trimDims([terminal.rows, terminal.cols, terminal.cols]), shocks));
}

export function storedExpectations({ model, oo }: DynareGlobals, periods: number): Expectations {
  if (oo.get('pfwee') === undefined) throw new InputError('run perfect_foresight_with_expectation_errors_setup first');
  const terminal = oo.matrix('pfwee.terminal_info', model.shockCount, periods);
  return new Expectations(terminal, oo.vector('pfwee.shocks_info', model.shockCount * periods * periods));
}

import { sessionOf } from '../../commands/core/session.js';
import { InputError } from '../../diagnostics/errors.js';
import { MANY, type Signature, family } from '../../matlab/builtins/signature.js';
import { struct, toText } from '../../matlab/convert.js';
import { SMOOTHED, storedSeries } from '../fields/smoother.js';

/** A struct of the named series. */
function seriesGetter(caller: string, groups: readonly string[]): Signature {
  return [
    1,
    MANY,
    (args, _nargout, runtime) =>
      struct(
        args.map((arg) => {
          const name = toText(arg, `an argument of ${caller}`);
          const series = storedSeries(sessionOf(runtime, caller).oo.value, groups, name);
          if (series === undefined) throw new InputError(`${caller}: oo_.${groups[0]} has no series ${name}`);
          return [name, series] as const;
        }),
      ),
  ];
}

export const SMOOTHER_FUNCTIONS = family('Smoothed series', {
  get_smooth: seriesGetter('get_smooth', SMOOTHED),
  get_update: seriesGetter('get_update', ['UpdatedVariables']),
});

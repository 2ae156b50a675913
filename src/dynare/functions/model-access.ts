/** Dynare's MATLAB functions that read and set the model's values. */
import { sessionOf } from '../../commands/core/session.js';
import { requireSteadyState } from '../../commands/steady-state/find.js';
import { InputError } from '../../diagnostics/errors.js';
import { didYouMean } from '../../diagnostics/nearest.js';
import { MANY, family } from '../../matlab/builtins/signature.js';
import { columnVector, fromMatrix, isText, numel, toNumber, toText } from '../../matlab/convert.js';
import type { Runtime } from '../../matlab/runtime.js';
import { Cell, type Value } from '../../matlab/values.js';
import { LiveStruct } from '../workspace/live-struct.js';
import { setSeed } from '../workspace/seed.js';

/** The place of each name in a list. A loop over the parameters asks for all of them in turn. */
const PLACES = new WeakMap<object, ReadonlyMap<string, number>>();

function placesIn(M: LiveStruct, field: string): ReadonlyMap<string, number> {
  const list = M.get(field);
  if (typeof list !== 'object') return new Map();
  let places = PLACES.get(list);
  if (!places) PLACES.set(list, (places = new Map(M.texts(field).map((name, k) => [name, k]))));
  return places;
}

/** Works on the global `M_` alone, so that it also serves a script that loaded saved results. */
function lookUp(runtime: Runtime, list: 'param' | 'exo', given: Value): { M: LiveStruct; name: string; index: number } {
  const M = new LiveStruct(runtime, 'M_');
  const places = placesIn(M, `${list}_names`);
  // A loop over M_.param_names(i) passes a cell of one name.
  const name = toText(given instanceof Cell && given.items.length === 1 ? given.items[0] : given, 'the name').trim();
  const index = places.get(name);
  if (index !== undefined) return { M, name, index };
  throw new InputError(`'${name}' is not ${list === 'param' ? 'a parameter' : 'a shock'} of the model`, {
    hint: didYouMean(name, places.keys()),
  });
}

function seedFrom(args: readonly Value[], runtime: Runtime): number {
  const last = args[args.length - 1];
  if (!isText(last)) return toNumber(last, 'the seed');
  const word = toText(last);
  if (word === 'default') return 0;
  if (word === 'clock') return Date.now() % 2 ** 31;
  if (word === 'reset') return new LiveStruct(runtime, 'options_').number('DynareRandomStreams.seed', 0);
  throw new InputError(`the seed must be a number, 'default', 'clock' or 'reset', not '${word}'`);
}

export const MODEL_ACCESS = family("Dynare: the model's values", {
  get_param_by_name: [
    1,
    1,
    ([name], _nargout, runtime) => {
      const { M, index } = lookUp(runtime, 'param', name);
      return M.element('params', index) ?? M.vector('params')[index];
    },
  ],
  set_param_value: [
    2,
    2,
    ([name, value], _nargout, runtime) => {
      const { M, name: variable, index } = lookUp(runtime, 'param', name);
      const number = toNumber(value, 'the value of the parameter');
      M.setElement('params', index, number);
      // The variable follows, as in Dynare 5. A script for Dynare 4 may keep a whole grid of values under that name.
      if (numel(runtime.base.get(variable) ?? 0) === 1) runtime.base.set(variable, number);
      return undefined;
    },
  ],
  get_shock_stderr_by_name: [
    1,
    1,
    ([name], _nargout, runtime) => {
      const { M, index } = lookUp(runtime, 'exo', name);
      return Math.sqrt(M.matrix('Sigma_e').get(index, index));
    },
  ],
  set_shock_stderr_value: [
    2,
    2,
    ([name, value], _nargout, runtime) => {
      const { M, index } = lookUp(runtime, 'exo', name);
      const covariance = M.matrix('Sigma_e');
      covariance.set(index, index, toNumber(value, 'the standard deviation') ** 2);
      M.set('Sigma_e', fromMatrix(covariance));
      return undefined;
    },
  ],
  get_mean: [
    1,
    MANY,
    (names, _nargout, runtime) => {
      const session = sessionOf(runtime, 'get_mean');
      const means = session.oo.has('dr.ys') ? session.oo.vector('dr.ys') : requireSteadyState(session).current;
      return columnVector(names.map((name) => means[session.symbol(toText(name, 'a name'), 'endogenous').index]));
    },
  ],
  set_dynare_seed: [1, 2, (args, _nargout, runtime) => void setSeed(runtime, seedFrom(args, runtime))],
});

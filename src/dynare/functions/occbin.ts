/** The functions of Dynare's `occbin` package that files call. */
import { sessionOf } from '../../commands/core/session.js';
import { solveOccbin } from '../../commands/occbin/solve.js';
import { InputError, UnsupportedError } from '../../diagnostics/errors.js';
import { family } from '../../matlab/builtins/signature.js';
import { EMPTY, columnVector, struct, toTensor, toText, toTexts, withField } from '../../matlab/convert.js';
import type { Builtin } from '../../matlab/runtime.js';
import type { Value } from '../../matlab/values.js';
import { type Panel, periods } from '../../report/figure.js';
import { storedSimulation, storedSurprises, simulationStruct } from '../fields/occbin.js';
import { presentStructs, withStructs } from '../workspace/passed-structs.js';

/** `[oo_, out] = occbin.solver(M_, oo_, options_)`, or Dynare 6's `[dr, out] = occbin.solver(M_, options_, dr, ys, xs, ds)`. */
const solver: Builtin = (args, nargout, runtime) => {
  const name = 'occbin.solver';
  const session = sessionOf(runtime, name);
  if (nargout > 2) throw new UnsupportedError(`the third output of ${name}, the state space, is not supported`);
  const simulate = (): Value => simulationStruct(session, solveOccbin(session));
  if (args.length === 3) {
    const after = withStructs(session, name, { M: args[0], oo: args[1], options: args[2] }, simulate);
    return [after.oo, after.result];
  }
  if (args.length !== 6) throw new InputError(`${name} takes 3 or 6 arguments, not ${args.length}`);
  const oo = ['steady_state', 'exo_steady_state', 'exo_det_steady_state'].reduce(
    (base, field, k) => withField(base, [field], args[3 + k]),
    presentStructs(session).oo,
  );
  return withStructs(session, name, { M: args[0], options: args[1], oo }, () => {
    const simul = simulate();
    return [session.oo.get('dr') ?? EMPTY, simul];
  }).result;
};

/** Adds to `oo_.occbin` structs with a field for each variable. */
const unpackSimulations: Builtin = ([M, oo, options], _nargout, runtime) => {
  const name = 'occbin.unpack_simulations';
  const session = sessionOf(runtime, name);
  const { endogenous, exogenous } = session.model;
  const byName = (value: (index: number) => Value): Value =>
    struct(endogenous.map((each) => [each.name, value(each.index)] as const));
  return withStructs(session, name, { M, oo, options }, () => {
    const { piecewise, linear, steadyState } = storedSimulation(session, name);
    session.oo.assign({
      'occbin.endo_linear': byName((i) => columnVector(linear.column(i))),
      'occbin.endo_piecewise': byName((i) => columnVector(piecewise.column(i))),
      'occbin.endo_ss': byName((i) => steadyState[i]),
      'occbin.exo': struct(
        exogenous.map((shock) => [shock.name, columnVector(storedSurprises(session, shock, piecewise.rows))] as const),
      ),
    });
  }).oo;
};

/** `data` has a row for each period, a column for each panel and a page for each line. */
const makeChart: Builtin = ([titles, legend, title, units, data], _nargout, runtime) => {
  const name = 'occbin.make_chart';
  const [panelTitles, lineNames, unitNames] = [titles, legend, units].map((list) => toTexts(list, `a list of ${name}`));
  const { dims, re } = toTensor(data, `the data of ${name}`);
  const [length, panelCount, lineCount = 1] = dims;
  const panelOf = (j: number): Panel => ({
    title: (panelTitles[j] ?? '').trim() + (unitNames[j] ? ` (${unitNames[j].trim()})` : ''),
    x: periods(length),
    layers: Array.from({ length: lineCount }, (_, k) => {
      const first = (j + k * panelCount) * length;
      return { kind: 'line', name: lineNames[k] ?? '', y: re.slice(first, first + length) };
    }),
  });
  const panels = Array.from({ length: panelCount }, (_, j) => panelOf(j));
  sessionOf(runtime, name).showFigure(() => ({ title: toText(title, `the title of ${name}`), panels }));
  return undefined;
};

export const OCCBIN_FUNCTIONS = family('Occasionally binding constraints', {
  'occbin.solver': [3, 6, solver],
  'occbin.unpack_simulations': [3, 3, unpackSimulations],
  'occbin.make_chart': [5, 5, makeChart],
});

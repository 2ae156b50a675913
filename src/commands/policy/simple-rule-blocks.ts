/** osr_params, osr_params_bounds and optim_weights, which fill `M_.osr`. */
import type { ValueLine, FieldsLine } from '../../../grammar/mod/syntax-tree.js';
import { InputError } from '../../diagnostics/errors.js';
import { Matrix } from '../../linalg/matrix.js';
import { columnVector, fromMatrix, textColumn } from '../../matlab/convert.js';
import type { ModelSymbol } from '../../model/symbols.js';
import { type Command, defineCommand } from '../core/command.js';
import type { Session } from '../core/session.js';

const osrParams = defineCommand({
  keyword: 'osr_params',
  kind: 'command',
  check({ args }, session) {
    if (args.length === 0) throw new InputError('osr_params needs at least one parameter');
    for (const word of args) session.symbol(word, 'parameter');
  },
  run({ args }, session) {
    const parameters = [...new Set(args.map((word) => session.symbol(word, 'parameter')))];
    session.M.assign({
      'osr.param_names': textColumn(parameters.map(({ name }) => name)),
      'osr.param_indices': columnVector(parameters.map(({ index }) => index + 1)),
      'osr.param_bounds': fromMatrix(unbounded(parameters.length)),
    });
  },
});

export function unbounded(count: number): Matrix {
  return Matrix.tabulate(count, 2, (_, side) => (side === 0 ? -Infinity : Infinity));
}

function boundedParameter({ subject, names: [name], fields }: FieldsLine, session: Session): ModelSymbol {
  if (subject === 'symbol' && fields.length === 2) return session.symbol(name, 'parameter');
  throw session.fault('this line must be PARAMETER, LOWER_BOUND, UPPER_BOUND', name);
}

const osrParamsBounds = defineCommand({
  keyword: 'osr_params_bounds',
  kind: 'rows',
  check: ({ lines }, session) => lines.forEach((line) => boundedParameter(line, session)),
  run({ lines }, session) {
    const names = session.M.texts('osr.param_names');
    const bounds = unbounded(names.length);
    for (const line of lines) {
      const { name } = boundedParameter(line, session);
      const row = names.indexOf(name);
      if (row < 0) throw session.fault(`'${name}' is not listed in an earlier osr_params`, line.names[0]);
      line.fields.forEach((field, side) => field && bounds.set(row, side, session.number(field)));
    }
    session.M.set('osr.param_bounds', fromMatrix(bounds));
  },
});

function weightedPair({ names, value }: ValueLine, session: Session): number[] {
  if (names.length === 1 || names.length === 2) return names.map((name) => session.symbol(name, 'endogenous').index);
  throw session.fault('this line must name one or two variables, then their weight', value);
}

const optimWeights = defineCommand({
  keyword: 'optim_weights',
  kind: 'entries',
  check: ({ lines }, session) => lines.forEach((line) => weightedPair(line, session)),
  run({ lines }, session) {
    const { variableCount } = session.model;
    const weights = new Matrix(variableCount, variableCount);
    const indices = lines.flatMap((line) => {
      const pair = weightedPair(line, session);
      weights.set(pair[0], pair[1] ?? pair[0], session.number(line.value));
      return pair.map((index) => index + 1);
    });
    session.M.assign({ 'osr.variable_weights': fromMatrix(weights), 'osr.variable_indices': columnVector(indices) });
  },
});

export const SIMPLE_RULE_BLOCKS: readonly Command[] = [osrParams, osrParamsBounds, optimWeights];

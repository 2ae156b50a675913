/** ramsey_constraints: bounds on what the planner chooses, each of which suspends that variable's own condition. */
import type { Block, Expression } from '../../../grammar/mod/syntax-tree.js';
import { InputError } from '../../diagnostics/errors.js';
import { presentPoint } from '../../dynare/workspace/model-values.js';
import { toMatlab } from '../../dynare/workspace/to-matlab.js';
import { cellColumn, cellRow, fromText, toNumber, toText } from '../../matlab/convert.js';
import { Cell } from '../../matlab/values.js';
import type { ModelSymbol } from '../../model/symbols.js';
import type { Complementarity } from '../../solve/perfect-foresight/complementarity.js';
import { isLoss } from '../../solve/policy/objective.js';
import { defineCommand } from '../core/command.js';
import type { Session } from '../core/session.js';

const FIELD = 'ramsey_model_constraints';

interface Bound {
  readonly symbol: ModelSymbol;
  readonly operator: string;
  readonly limit: Expression;
}

/** `i > 0`, `0 < i` or `0 < i < 1`. */
function boundsOf(line: Expression, session: Session): Bound[] {
  const links = line.kind === 'chain' && line.rest.every(({ operator }) => /^[<>]/.test(operator)) ? line.rest : [];
  const terms = line.kind === 'chain' ? [line.first, ...links.map(({ operand }) => operand)] : [];
  const symbols = terms.map((term) => (term.kind === 'name' ? session.model.symbols.get(term.name) : undefined));
  const at = symbols.findIndex((symbol) => symbol?.kind === 'endogenous');
  const symbol = symbols[at];
  const isAlone = symbols.filter((each) => each?.kind === 'endogenous').length === 1;
  if (!symbol || !isAlone || links.length === 0 || at > 1 || terms.length > at + 2)
    throw session.fault('this line must bound one endogenous variable, as in i > 0', line);
  return links.map(({ operator }, k) =>
    k < at
      ? { symbol, operator: operator.startsWith('<') ? '>' : '<', limit: terms[k] }
      : { symbol, operator, limit: terms[k + 1] },
  );
}

function readBlock({ lines }: Block<'expressions'>, session: Session): Bound[] {
  return lines.flatMap((line) => boundsOf(line, session));
}

export const ramseyConstraints = defineCommand({
  keyword: 'ramsey_constraints',
  kind: 'expressions',
  check(block, session) {
    if (!session.model.policy?.commitment) throw new InputError('ramsey_constraints needs ramsey_model');
    readBlock(block, session);
  },
  run(block, session) {
    const stored = readBlock(block, session).map(({ symbol, operator, limit }) =>
      cellRow([symbol.index + 1, fromText(operator), fromText(toMatlab(limit, session.model.symbols))]),
    );
    session.M.set(FIELD, cellColumn(stored));
  },
});

export function hasPlannerBounds({ M }: Session): boolean {
  return M.has(FIELD);
}

/** The bounds in `M_`, at the present parameters. */
export function plannerBounds(session: Session): Complementarity[] {
  const { model, M, runtime } = session;
  const [stored, policy] = [M.get(FIELD), model.policy];
  if (!policy?.commitment || !(stored instanceof Cell)) return [];
  const bounds = new Map<number, { lower: number; upper: number }>();
  for (const entry of stored.items) {
    const [index, operator, limit] = entry instanceof Cell ? entry.items : [];
    const symbol = limit === undefined ? undefined : model.endogenous[toNumber(index) - 1];
    if (!symbol || symbol.index >= model.declaredCount)
      throw new InputError(`each element of M_.${FIELD} must hold a variable's number, an operator and a bound`);
    const value = toNumber(runtime.evaluate(toText(limit)), `the bound of '${symbol.name}'`);
    const range = bounds.get(symbol.index) ?? { lower: -Infinity, upper: Infinity };
    if (toText(operator).startsWith('>')) range.lower = Math.max(range.lower, value);
    else range.upper = Math.min(range.upper, value);
    if (!(range.lower <= range.upper)) throw new InputError(`ramsey_constraints leaves '${symbol.name}' no value`);
    bounds.set(symbol.index, range);
  }
  const first = policy.commitment.multipliers.length;
  const reversed = !isLoss(model, policy, policy.commitment, presentPoint(session));
  return [...bounds].map(([variable, range]) => ({ equation: first + variable, variable, ...range, reversed }));
}

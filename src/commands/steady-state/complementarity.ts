/** The `mcp` tags of the equations, and the steady state that respects them. */
import { InputError } from '../../diagnostics/errors.js';
import { valueOf } from '../../dynare/workspace/model-values.js';
import { toNumber } from '../../matlab/convert.js';
import { equationLabel } from '../../model/checks.js';
import type { Equation } from '../../model/equation.js';
import type { Complementarity } from '../../solve/perfect-foresight/complementarity.js';
import { solveWithinBounds } from '../../solve/steady-state/bounded.js';
import type { SteadyStateRoutine } from '../../solve/steady-state/solver.js';
import type { Session } from '../core/session.js';

/** Dynare's two solvers for complementarity problems are solve_algo=10 and 11. */
export function asksForComplementarity({ options }: Session): boolean {
  return [10, 11].includes(options.number('solve_algo', 0));
}

/** The conditions of the tagged equations, with the present values of any parameters in their bounds. */
export function complementarityOf(
  session: Session,
  equations: readonly Equation[] = session.model.dynamic.equations,
): Complementarity[] {
  return equations.flatMap(({ tags, location }, equation) => {
    const tag = tags.get('mcp');
    if (tag === undefined) return [];
    const condition = readTag(session, tag);
    if (condition && condition.lower <= condition.upper) return { equation, ...condition };
    throw new InputError(`the tag mcp='${tag}' of ${equationLabel(equations, equation)} is no bound on a variable`, {
      location,
      hint: "write an endogenous variable and a number or parameter, as in 'r > 0', 'r < rmax' or '0 < r < 1'",
    });
  });
}

function readTag(session: Session, tag: string): Omit<Complementarity, 'equation'> | undefined {
  const terms = tag.split(/[<>]=?/).map((term) => term.trim());
  const signs = new Set(tag.match(/[<>]/g));
  if (signs.size !== 1) return undefined;
  if (signs.has('>')) terms.reverse();
  const at = terms.findIndex((term) => session.model.symbols.get(term)?.kind === 'endogenous');
  if (at < 0 || at > 1 || terms.length > at + 2) return undefined;
  return {
    variable: session.symbol(terms[at], 'endogenous').index,
    lower: at > 0 ? boundOf(session, terms[at - 1]) : -Infinity,
    upper: at + 1 < terms.length ? boundOf(session, terms[at + 1]) : Infinity,
  };
}

/** NaN for what is no expression of numbers and parameters. */
function boundOf(session: Session, term: string): number {
  if (!/^[-+*/^().\w\s]+$/.test(term)) return NaN;
  const expression = term.replace(/(?<![\w.])[a-z_]\w*/gi, (name) => {
    const symbol = session.model.symbols.get(name);
    if (!symbol) return name;
    return symbol.kind === 'parameter' ? `(${String(valueOf(session, symbol)).replace('Infinity', 'Inf')})` : 'NaN';
  });
  return toNumber(session.runtime.evaluate(expression), 'the bound of an mcp tag');
}

/** Solves the static model with its bounds, if `options_` asks for that and there are any. */
export function complementarityRoutine(session: Session): SteadyStateRoutine | undefined {
  const { model, options } = session;
  const { equations } = model.static;
  if (!asksForComplementarity(session) || !equations.some(({ tags }) => tags.has('mcp'))) return undefined;
  const tolerance = options.number('solve_tolf');
  const conditions = complementarityOf(session, equations);
  return (point) => {
    const outcome = solveWithinBounds(model, point, { tolerance, conditions });
    if (outcome.status === 'solved') return true;
    const worst = `${equationLabel(equations, outcome.equation)}: ${outcome.residual.toPrecision(3)}`;
    throw new InputError(`no steady state within the mcp bounds was found; the largest residual is that of ${worst}`, {
      hint: 'give closer values in initval',
    });
  };
}

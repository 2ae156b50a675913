import type { Welfare } from '../../analysis/policy/welfare.js';
import type { SimpleRule, LossProfile } from '../../estimation/simple-rule.js';
import { formatNumber } from '../../matlab/format/sprintf.js';
import type { Policy } from '../../model/policy/problem.js';
import type { Figure, Panel } from '../figure.js';
import { labelOf, type Table } from '../table.js';

export function welfareTable(welfare: Welfare, policy: Policy): Table {
  const rows = Object.entries(labelled(welfare, policy)).map(([label, value]) => ({ label, cells: [value] }));
  const isLinear = welfare.kind === 'stochastic' && welfare.order === 1;
  const note = isLinear ? 'At order=1 these leave out the cost of fluctuations; order=2 includes it.' : undefined;
  return { title: 'VALUE OF THE PLANNER OBJECTIVE', columns: [], rows, format: '%.8f', note };
}

function labelled({ kind, unconditional, conditional }: Welfare, { commitment }: Policy): Record<string, number> {
  if (kind === 'foresight')
    return { 'In the long run (unconditional)': unconditional, 'From period 1 (conditional)': conditional };
  if (!commitment) return { Unconditional: unconditional, Conditional: conditional.steady };
  return {
    Unconditional: unconditional,
    'Conditional, initial multipliers at zero': conditional.zero,
    'Conditional, initial multipliers at steady state': conditional.steady,
  };
}

export function simpleRuleTable({ parameters, start, optimum, bounds, loss, startLoss }: SimpleRule): Table {
  return {
    title: 'OPTIMAL SIMPLE RULE',
    columns: ['Start', 'Optimum', 'Lower bound', 'Upper bound'],
    rows: parameters.map((symbol, k) => ({
      label: labelOf(symbol),
      cells: [start[k], optimum[k], bounds.lower[k], bounds.upper[k]],
    })),
    format: '%g',
    note: `Objective function: ${formatNumber('%g', loss)} (at the start: ${formatNumber('%g', startLoss)})`,
  };
}

/** A gap in a line is where the rule gives no unique stable solution. */
export function lossFigure({ parameters, optimum }: SimpleRule, profiles: readonly LossProfile[]): Figure {
  const panels = profiles.map(({ x, y }, k): Panel => ({
    title: parameters[k].name,
    x,
    layers: [
      { kind: 'line', name: 'loss', y },
      { kind: 'mark', name: 'optimum', at: optimum[k] },
    ],
  }));
  return { title: 'Loss around the optimal simple rule', panels };
}

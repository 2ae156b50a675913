/** Welfare and optimal simple rules, by name. */
import type { Welfare } from '../../analysis/policy/welfare.js';
import type { SimpleRule } from '../../estimation/simple-rule.js';
import { type Draft, byName, finished, namesOf } from './naming.js';

export function nameWelfare(welfare: Welfare): Draft {
  const { unconditional } = welfare;
  if (welfare.kind === 'foresight') return finished('welfare', 2, { unconditional, conditional: welfare.conditional });
  const { steady, zero } = welfare.conditional;
  return finished('welfare', 3, { unconditional, conditional: steady, conditionalOnZeroMultipliers: zero });
}

export function nameSimpleRule({ parameters, optimum, loss, unfinished }: SimpleRule): Draft {
  const values = byName(namesOf(parameters), optimum);
  return finished('simpleRule', optimum.length, { values, loss, hasConverged: unfinished === undefined });
}

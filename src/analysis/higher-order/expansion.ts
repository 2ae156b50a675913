import type { Timing } from '../../model/timing.js';
import type { StateSpace } from '../../pipeline/state-space.js';
import { type HigherOrderRule, ruleRows } from '../../solve/higher-order/rule.js';

/** A decision rule of order 2 or 3 with rows in the order of declaration, among which `states` lists the states. */
export interface Expansion extends HigherOrderRule {
  readonly states: readonly number[];
  /** Its linear terms, as the pipeline gave them. */
  readonly space?: StateSpace;
}

export function expansionOf(
  { position, states }: Pick<Timing, 'position' | 'states'>,
  rule: HigherOrderRule,
  space?: StateSpace,
): Expansion {
  return { ...ruleRows(rule, position), states, space };
}

export function linearTerms({ space, states, gw, stateCount }: Expansion): StateSpace {
  return space ?? { states, c: gw.columnView(0, stateCount), d: gw.columnView(stateCount, gw.cols - stateCount) };
}

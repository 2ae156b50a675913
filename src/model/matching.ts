/**
 * Where a model has too many variables or too many equations. One left over by a maximum matching can trade places with
 * any that an alternating path reaches, so these are all equally at fault (Dulmage and Mendelsohn 1958).
 */
import { maximumMatching } from '../linalg/block-triangular.js';

/** `holders[i]` lists the partners that item i may take. Gives the items, ascending, that some best matching leaves out. */
export function surplusItems(holders: readonly (readonly number[])[], partnerCount: number): number[] {
  const itemOf = maximumMatching(holders, partnerCount);
  const matched = new Set(itemOf);
  const surplus = new Set([...holders.keys()].filter((item) => !matched.has(item)));
  for (const item of surplus) for (const partner of holders[item]) surplus.add(itemOf[partner]);
  return [...surplus].sort((a, b) => a - b);
}

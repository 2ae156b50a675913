/**
 * A unit for each variable in which the model's derivatives are near one, whatever units its author chose. Rounding
 * errors of the solution are of one size in these units, so "negligible" has a meaning in them.
 */
export interface NaturalUnits {
  /** In the order of declaration. */
  readonly factors: Float64Array;
  /**
   * For each variable, the first of those that the equations link it with. Derivatives say nothing of the sizes of
   * variables in different parts.
   */
  readonly parts: Int32Array;
}

/** For a solution whose equations are not at hand. */
export function plainUnits(count: number): NaturalUnits {
  return { factors: new Float64Array(count).fill(1), parts: new Int32Array(count) };
}

/**
 * Multiplies the factors of each part by one number, so that the largest of its `sizes` is one unit. A part in which
 * nothing has a size gets zeros. Allocates nothing if `result` is given.
 */
export function fitToSizes(
  { factors, parts }: NaturalUnits,
  sizes: Float64Array,
  result: Float64Array = new Float64Array(sizes.length),
): Float64Array {
  result.fill(0);
  for (let i = 0; i < parts.length; i++) result[parts[i]] = Math.max(result[parts[i]], sizes[i] / factors[i]);
  // Each part's number stands in the place of its first variable, which is therefore overwritten last.
  for (let i = parts.length - 1; i >= 0; i--) result[i] = result[parts[i]] * factors[i];
  return result;
}

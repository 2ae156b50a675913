// How large each variable and each equation is, in its own units, where some of them are zero.
//
// An equation is as large as its terms. A variable is as large as its value, or as the smallest change in it that would
// rival the terms of some equation: z in exp(z)·k has size one, whatever its value. An equation whose terms are all zero
// takes its size from its variables, and passes it on.

/** Allocates nothing after construction. */
export class NaturalScales {
  readonly variables: Float64Array;
  readonly equations: Float64Array;
  /** 1 for each variable that nothing gives a size. */
  readonly isUnsized: Uint8Array;
  /** For the variables or equations that get their size in the round in hand. */
  private readonly found: Float64Array;

  /** Slope k is that of equation `rows[k]` in variable `columns[k]`. */
  constructor(
    variableCount: number,
    equationCount: number,
    private readonly rows: ArrayLike<number>,
    private readonly columns: ArrayLike<number>,
  ) {
    this.variables = new Float64Array(variableCount);
    this.equations = new Float64Array(equationCount);
    this.isUnsized = new Uint8Array(variableCount);
    this.found = new Float64Array(Math.max(variableCount, equationCount));
  }

  /** Where a whole part of the model is zero, nothing gives it a size, and one variable after another gets size one. */
  compute(levels: Float64Array, termSizes: Float64Array, slopes: Float64Array): this {
    const { variables, equations } = this;
    variables.fill(0);
    equations.fill(0);
    for (let i = 0; i < termSizes.length; i++) if (termSizes[i] < Infinity) equations[i] = termSizes[i];
    this.sizeVariables(slopes);
    for (let j = 0; j < variables.length; j++)
      if (Math.abs(levels[j]) < Infinity) variables[j] = Math.max(variables[j], Math.abs(levels[j]));
    this.spread(slopes);
    for (let j = 0; j < variables.length; j++) this.isUnsized[j] = Number(variables[j] === 0);
    for (let j = 0; j < variables.length; j++) {
      if (variables[j] > 0) continue;
      variables[j] = 1;
      this.spread(slopes);
    }
    for (let i = 0; i < equations.length; i++) equations[i] ||= 1;
    return this;
  }

  private spread(slopes: Float64Array): void {
    for (let hasGrown = true; hasGrown;) hasGrown = this.sizeEquations(slopes) && this.sizeVariables(slopes);
  }

  private sizeVariables(slopes: Float64Array): boolean {
    const { rows, columns, variables, equations, found } = this;
    found.fill(Infinity);
    for (let k = 0; k < rows.length; k++) {
      const reach = equations[rows[k]] / Math.abs(slopes[k]);
      if (reach > 0 && reach < found[columns[k]]) found[columns[k]] = reach;
    }
    return adopt(variables, found);
  }

  private sizeEquations(slopes: Float64Array): boolean {
    const { rows, columns, variables, equations, found } = this;
    found.fill(0);
    for (let k = 0; k < rows.length; k++) found[rows[k]] += Math.abs(slopes[k]) * variables[columns[k]] || 0;
    return adopt(equations, found);
  }
}

/** Fills the zeros of `sizes`, and says whether it filled any. */
function adopt(sizes: Float64Array, found: Float64Array): boolean {
  let hasGrown = false;
  for (let k = 0; k < sizes.length; k++) {
    if (sizes[k] > 0 || !(found[k] > 0 && found[k] < Infinity)) continue;
    sizes[k] = found[k];
    hasGrown = true;
  }
  return hasGrown;
}

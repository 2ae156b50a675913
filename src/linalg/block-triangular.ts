/** The block triangular form of a sparse square system (Duff and Reid 1978; Pothen and Fan 1990). */

export interface DiagonalBlock {
  /** Ascending. */
  readonly equations: number[];
  /** `variables[k]` is the one matched with `equations[k]`. */
  readonly variables: number[];
}

export interface BlockTriangularForm {
  /** In solving order: a block's equations hold only its own variables, earlier ones and unmatched ones. */
  readonly blocks: DiagonalBlock[];
  /** Both are empty unless the system is singular whatever its coefficients. They are in no block. */
  readonly unmatchedEquations: number[];
  readonly unmatchedVariables: number[];
}

type Incidence = readonly (readonly number[])[];

const NONE = -1;

/** Equation `rows[k]` holds variable `cols[k]`. Entries may repeat. */
export function blockTriangular(size: number, rows: ArrayLike<number>, cols: ArrayLike<number>): BlockTriangularForm {
  const incidence = Array.from({ length: size }, (): number[] => []);
  for (let k = 0; k < rows.length; k++) incidence[rows[k]].push(cols[k]);
  const equationOf = maximumMatching(incidence, size);
  const variableOf = new Int32Array(size).fill(NONE);
  equationOf.forEach((equation, variable) => {
    if (equation !== NONE) variableOf[equation] = variable;
  });
  const needs = incidence.map((variables) => variables.map((j) => equationOf[j]).filter((i) => i !== NONE));
  const blocks = stronglyConnectedComponents(needs)
    .filter(([equation]) => variableOf[equation] !== NONE)
    .map((equations) => ({ equations, variables: equations.map((i) => variableOf[i]) }));
  const unmatched = (partners: Int32Array): number[] => [...partners.keys()].filter((k) => partners[k] === NONE);
  return { blocks, unmatchedEquations: unmatched(variableOf), unmatchedVariables: unmatched(equationOf) };
}

/** For each variable, its equation or -1. Each equation in turn seeks an augmenting path, breadth first. */
export function maximumMatching(incidence: Incidence, variableCount: number): Int32Array {
  const equationOf = new Int32Array(variableCount).fill(NONE);
  const variableOf = new Int32Array(incidence.length).fill(NONE);
  const reachedFrom = new Int32Array(variableCount);
  const lastSearch = new Int32Array(variableCount).fill(NONE);

  const findFreeVariable = (root: number): number => {
    const queue = [root];
    for (const equation of queue) {
      for (const variable of incidence[equation]) {
        if (lastSearch[variable] === root) continue;
        lastSearch[variable] = root;
        reachedFrom[variable] = equation;
        if (equationOf[variable] === NONE) return variable;
        queue.push(equationOf[variable]);
      }
    }
    return NONE;
  };

  for (let root = 0; root < incidence.length; root++) {
    for (let variable = findFreeVariable(root); variable !== NONE;) {
      const equation = reachedFrom[variable];
      const released = variableOf[equation];
      equationOf[variable] = equation;
      variableOf[equation] = variable;
      variable = released;
    }
  }
  return equationOf;
}

/** Tarjan's algorithm with an explicit stack. A component comes after all those that it points to. */
function stronglyConnectedComponents(successors: Incidence): number[][] {
  const size = successors.length;
  const order = new Int32Array(size).fill(NONE);
  const lowest = new Int32Array(size);
  const nextEdge = new Int32Array(size);
  const assigned = new Uint8Array(size);
  const pending: number[] = [];
  const components: number[][] = [];
  let visited = 0;
  for (let root = 0; root < size; root++) {
    const path = order[root] === NONE ? [root] : [];
    while (path.length > 0) {
      const node = path[path.length - 1];
      if (order[node] === NONE) {
        order[node] = lowest[node] = visited++;
        pending.push(node);
      }
      if (nextEdge[node] < successors[node].length) {
        const next = successors[node][nextEdge[node]];
        if (order[next] === NONE) {
          path.push(next);
          continue;
        }
        if (!assigned[next]) lowest[node] = Math.min(lowest[node], lowest[next]);
        nextEdge[node]++;
        continue;
      }
      path.pop();
      if (lowest[node] !== order[node]) continue;
      const component = pending.splice(pending.lastIndexOf(node));
      for (const member of component) assigned[member] = 1;
      components.push(component.sort((a, b) => a - b));
    }
  }
  return components;
}

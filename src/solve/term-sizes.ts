// The size of the terms that an expression is made of. It is what a residual or a derivative is small or large
// beside, and it changes with the units just as the expression does. Sums add the sizes of their parts, and other
// operations pass them on to first order, as in a running error bound (Higham 2002, section 3.3).
import type { SparseDerivatives, SparseJacobian } from '../model/equation-system.js';
import type { Model } from '../model/model.js';
import type { CompiledFunction } from '../symbolic/compile.js';
import { partial } from '../symbolic/differentiate.js';
import type { Graph, Node } from '../symbolic/graph.js';
import { fold } from '../symbolic/traverse.js';

/** Added to a divisor, so that 0/0 is 0. */
const TINY = 1e-300;

const compiled = new WeakMap<readonly Node[], CompiledFunction>();

/** Evaluates expressions together with the sizes of their terms. Allocates nothing after construction. */
export class TermSizes {
  readonly values: Float64Array;
  /** Never below the value's own size. */
  readonly sizes: Float64Array;
  private readonly both: Float64Array;
  private readonly compute: CompiledFunction;

  constructor(model: Pick<Model, 'graph' | 'compile'>, nodes: readonly Node[]) {
    this.both = new Float64Array(2 * nodes.length);
    this.values = this.both.subarray(0, nodes.length);
    this.sizes = this.both.subarray(nodes.length);
    this.compute = compiled.get(nodes) ?? model.compile([...nodes, ...sizeNodes(model.graph, nodes)]);
    compiled.set(nodes, this.compute);
  }

  /** At a ModelPoint's values. */
  evaluate(point: Float64Array): this {
    const { values, sizes } = this;
    this.compute(point, this.both);
    // An infinite slope or bound inside a finite expression leaves only the value to go by.
    for (let k = 0; k < sizes.length; k++) if (!(sizes[k] < Infinity)) sizes[k] = Math.abs(values[k]);
    return this;
  }

  /** The largest value as a share of its terms, where 0/0 is 0. NaN if a value is not finite. */
  largestShare(): number {
    const { values, sizes } = this;
    let largest = 0;
    for (let k = 0; k < values.length; k++)
      if (values[k] !== 0) largest = Math.max(largest, Math.abs(values[k]) / sizes[k]);
    return largest;
  }
}

/**
 * The derivatives at a point, where those whose terms cancel to rounding error are zero. Scaling would otherwise take
 * such an error for a coefficient in small units.
 */
export function cleanDerivatives(
  model: Pick<Model, 'graph' | 'compile'>,
  { rows, columns, nodes }: SparseDerivatives,
  point: Float64Array,
): SparseJacobian {
  const { values, sizes } = new TermSizes(model, nodes).evaluate(point);
  return { rows, columns, values: values.map((value, k) => (isCancelled(value, sizes[k]) ? 0 : value)) };
}

/** Whether a value is no more than the rounding error of terms of this size. */
export function isCancelled(value: number, size: number): boolean {
  return Math.abs(value) < 8 * Number.EPSILON * size;
}

function sizeNodes(g: Graph, nodes: readonly Node[]): Node[] {
  const abs = (node: Node): Node => g.unary('abs', node);
  const sizeOf = fold<Node>(nodes, (node, [first, second]) => {
    const [a, b] = node.args;
    const own = (): Node => abs(node);
    // An expression without a sum in it is its own size.
    const isPlain = (arg: Node, size: Node): boolean => size === abs(arg);
    switch (node.op) {
      case '+':
      case '-':
        return g.add(first, second);
      case 'negate':
      case 'abs':
        return isPlain(a, first) ? own() : first;
      case '*':
        if (isPlain(a, first)) return isPlain(b, second) ? own() : g.multiply(first, second);
        if (isPlain(b, second)) return g.multiply(first, second);
        return g.binary('max', g.multiply(first, abs(b)), g.multiply(abs(a), second));
      case '/':
        return isPlain(a, first) ? own() : g.divide(first, abs(b));
      case '^':
      case 'power-derivative':
      case 'sqrt':
      case 'cbrt':
        if (isPlain(a, first)) return own();
        return g.binary('max', own(), g.multiply(g.divide(own(), g.add(abs(a), g.constant(TINY))), first));
      case 'max':
      case 'min':
        return g.add(g.multiply(partial(g, node, 0), first), g.multiply(partial(g, node, 1), second));
      case 'constant':
      case 'variable':
      case 'external':
        return own();
      default:
        return b ? own() : g.binary('max', own(), g.multiply(abs(partial(g, node, 0)), first));
    }
  });
  return nodes.map(sizeOf);
}

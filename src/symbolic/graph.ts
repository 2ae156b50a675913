import { countWork } from '../diagnostics/work-meter.js';
import { type BinaryOperator, type UnaryOperator, calculate } from './arithmetic.js';

/** What a variable stands for. The graph needs only to tell them apart. */
export interface NamedQuantity {
  readonly id: number;
  readonly name: string;
}

/** A function that the graph cannot see into. */
export interface ExternalFunction {
  readonly id: number;
  readonly name: string;
  /** Its value, or its partial derivative with respect to the listed arguments. */
  evaluate(args: number[], withRespectTo: readonly number[]): number;
}

interface GraphNode {
  /** Larger than the ids of its arguments. */
  readonly id: number;
  readonly args: readonly Node[];
}

export interface Constant extends GraphNode {
  readonly op: 'constant';
  readonly value: number;
}

export interface Variable extends GraphNode {
  readonly op: 'variable';
  readonly quantity: NamedQuantity;
  readonly lag: number;
  /** The steady state of the quantity, not its value at a date. */
  readonly steady: boolean;
}

export type Node =
  | Constant
  | Variable
  | (GraphNode & { readonly op: UnaryOperator | BinaryOperator })
  /** The derivative of x^p of the given order in x. Kept whole, because its expansion is 0·∞ at x = 0. */
  | (GraphNode & { readonly op: 'power-derivative'; readonly order: number })
  | (GraphNode & {
      readonly op: 'external';
      readonly callee: ExternalFunction;
      readonly withRespectTo: readonly number[];
    });

const NO_ARGUMENTS: readonly Node[] = [];

function numberIn(node: Node): number | undefined {
  if (node.op === 'constant') return node.value;
  return node.op === 'negate' && node.args[0].op === 'constant' ? -node.args[0].value : undefined;
}

/**
 * A hash-consed expression graph: equal expressions are one node, so `===` compares them.
 *
 * The simplifications are few on purpose. A variable that they remove is no longer a state, which shows in the shape
 * of the decision rules, so they are those that Dynare's users can observe there too.
 */
export class Graph {
  private readonly nodes = new Map<string, Node>();
  readonly zero = this.constant(0);
  readonly one = this.constant(1);

  /** An `inert` constant takes no part in simplification: `0.0*x` still holds x, where `0*x` does not. */
  constant(value: number, inert = false): Node {
    if (value < 0) return this.negate(this.constant(-value, inert));
    return this.intern(`${inert ? 'i' : 'c'}${value}`, (id) => ({ id, op: 'constant', args: NO_ARGUMENTS, value }));
  }

  variable(quantity: NamedQuantity, lag = 0, steady = false): Variable {
    const key = `v${quantity.id},${steady ? 's' : lag}`;
    const make = (id: number): Node => ({
      id,
      op: 'variable',
      args: NO_ARGUMENTS,
      quantity,
      lag: steady ? 0 : lag,
      steady,
    });
    return this.intern(key, make) as Variable;
  }

  add(a: Node, b: Node): Node {
    if (a === this.zero) return b;
    if (b === this.zero) return a;
    if (b.op === 'negate') return this.subtract(a, b.args[0]);
    if (a.op === 'negate') return this.subtract(b, a.args[0]);
    if (a.op === '-' && a.args[1] === b) return a.args[0];
    if (b.op === '-' && b.args[1] === a) return b.args[0];
    return this.operation('+', [a, b]);
  }

  subtract(a: Node, b: Node): Node {
    if (b === this.zero) return a;
    if (a === this.zero) return this.negate(b);
    if (a === b) return this.zero;
    if (b.op === 'negate') return this.add(a, b.args[0]);
    if (a.op === '+' && a.args.includes(b)) return a.args[a.args[0] === b ? 1 : 0];
    return this.operation('-', [a, b]);
  }

  multiply(a: Node, b: Node): Node {
    if (a === this.zero || b === this.zero) return this.zero;
    if (a === this.one) return b;
    if (b === this.one) return a;
    if (this.isMinusOne(a)) return this.negate(b);
    if (this.isMinusOne(b)) return this.negate(a);
    if (a.op === '/' && a.args[1] === b) return a.args[0];
    if (b.op === '/' && b.args[1] === a) return b.args[0];
    return this.operation('*', [a, b]);
  }

  divide(a: Node, b: Node): Node {
    if (b === this.zero) return this.operation('/', [a, b]);
    if (b === this.one || a === this.zero) return a;
    if (a === b) return this.one;
    if (a.op === '*' && a.args.includes(b)) return a.args[a.args[0] === b ? 1 : 0];
    return this.operation('/', [a, b]);
  }

  power(a: Node, b: Node): Node {
    if (b === this.zero || a === this.one) return this.one;
    return b === this.one ? a : this.operation('^', [a, b]);
  }

  negate(a: Node): Node {
    if (a === this.zero) return a;
    return a.op === 'negate' ? a.args[0] : this.operation('negate', [a]);
  }

  unary(op: UnaryOperator, a: Node): Node {
    return op === 'negate' ? this.negate(a) : this.operation(op, [a]);
  }

  binary(op: BinaryOperator, a: Node, b: Node): Node {
    if (op === '+') return this.add(a, b);
    if (op === '-') return this.subtract(a, b);
    if (op === '*') return this.multiply(a, b);
    if (op === '/') return this.divide(a, b);
    return op === '^' ? this.power(a, b) : this.operation(op, [a, b]);
  }

  powerDerivative(base: Node, exponent: Node, order: number): Node {
    if (exponent.op === 'constant') {
      let factor = 1;
      for (let k = 0; k < order; k++) factor *= exponent.value - k;
      return this.multiply(this.constant(factor), this.power(base, this.constant(exponent.value - order)));
    }
    const args = [base, exponent];
    return this.intern(`p${order},${base.id},${exponent.id}`, (id) => ({ id, op: 'power-derivative', args, order }));
  }

  external(callee: ExternalFunction, args: readonly Node[], withRespectTo: readonly number[] = []): Node {
    const key = `e${callee.id};${withRespectTo.join()};${args.map((arg) => arg.id).join()}`;
    return this.intern(key, (id) => ({ id, op: 'external', args, callee, withRespectTo }));
  }

  /** The operation of `node` on other arguments. */
  withArguments(node: Node, args: readonly Node[]): Node {
    if (args.every((arg, k) => arg === node.args[k])) return node;
    if (node.op === 'power-derivative') return this.powerDerivative(args[0], args[1], node.order);
    if (node.op === 'external') return this.external(node.callee, args, node.withRespectTo);
    if (args.length === 1) return this.unary(node.op as UnaryOperator, args[0]);
    return this.binary(node.op as BinaryOperator, args[0], args[1]);
  }

  private isMinusOne(node: Node): boolean {
    return node.op === 'negate' && node.args[0] === this.one;
  }

  private operation(op: UnaryOperator | BinaryOperator, args: readonly Node[]): Node {
    const [a, b] = args;
    const x = numberIn(a);
    const y = b ? numberIn(b) : 0;
    if (op !== 'negate' && x !== undefined && y !== undefined) {
      // What is not finite stays as written, for an error to show.
      const value = calculate(op, x, y);
      if (Number.isFinite(value)) return this.constant(value);
    }
    const swapped = (op === '+' || op === '*') && a.id > b.id;
    const key = swapped ? `${op}${b.id},${a.id}` : `${op}${a.id},${b?.id}`;
    return this.intern(key, (id) => ({ id, op, args }));
  }

  private intern(key: string, make: (id: number) => Node): Node {
    countWork(1);
    let node = this.nodes.get(key);
    if (!node) this.nodes.set(key, (node = make(this.nodes.size)));
    return node;
  }
}

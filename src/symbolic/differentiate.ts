import type { UnaryOperator } from './arithmetic.js';
import type { Graph, Node, Variable } from './graph.js';
import { postOrder } from './traverse.js';

/**
 * The partial derivatives of `root` that are not zero, by reverse accumulation: a node's adjoint ∂root/∂node is passed
 * to each argument a as adjoint · ∂node/∂a (Griewank and Walther 2008, ch. 3). Linear in the size of `root`.
 */
export function gradient(graph: Graph, root: Node, wanted: (variable: Variable) => boolean): Map<Variable, Node> {
  const active = new Set<Node>();
  for (const node of postOrder([root])) {
    if (node.op === 'variable' ? wanted(node) : node.args.some((arg) => active.has(arg))) active.add(node);
  }
  const adjoints = new Map<Node, Node>([[root, graph.one]]);
  const partials = new Map<Variable, Node>();
  for (const node of [...active].reverse()) {
    const adjoint = adjoints.get(node) ?? graph.zero;
    if (adjoint === graph.zero) continue;
    if (node.op === 'variable') partials.set(node, adjoint);
    node.args.forEach((arg, k) => {
      if (active.has(arg))
        adjoints.set(arg, graph.add(adjoints.get(arg) ?? graph.zero, chain(graph, adjoint, node, k)));
    });
  }
  return partials;
}

/** adjoint · ∂node/∂(argument k) */
function chain(g: Graph, adjoint: Node, node: Node, k: number): Node {
  if (node.op !== '/') return g.multiply(adjoint, partial(g, node, k));
  const overDenominator = g.divide(adjoint, node.args[1]);
  return k === 0 ? overDenominator : g.negate(g.multiply(overDenominator, node));
}

/** ∂node/∂(argument k) */
export function partial(g: Graph, node: Node, k: number): Node {
  const [a, b] = node.args;
  switch (node.op) {
    case '+':
      return g.one;
    case '-':
      return k === 0 ? g.one : g.negate(g.one);
    case '*':
      return k === 0 ? b : a;
    case '^':
      return k === 0 ? g.powerDerivative(a, b, 1) : g.multiply(node, g.unary('log', a));
    case 'power-derivative':
      return k === 0 ? g.powerDerivative(a, b, node.order + 1) : powerDerivativeInExponent(g, node, node.order);
    // At the kink, the derivative is that of the second argument. Dynare computes this, though its manual says the first.
    case 'max':
      return g.binary(k === 0 ? '>' : '<=', a, b);
    case 'min':
      return g.binary(k === 0 ? '<' : '>=', a, b);
    case 'external':
      return g.external(
        node.callee,
        node.args,
        [...node.withRespectTo, k].sort((i, j) => i - j),
      );
    default:
      return b ? g.zero : UNARY_DERIVATIVES[node.op as UnaryOperator](g, a, node);
  }
}

/** ∂/∂p of c(p)·x^(p-m), where c(p) = p(p-1)…(p-m+1). */
function powerDerivativeInExponent(g: Graph, node: Node, order: number): Node {
  const [x, p] = node.args;
  let product = g.one;
  let slope = g.zero;
  for (let m = 0; m < order; m++) {
    const factor = g.subtract(p, g.constant(m));
    slope = g.add(g.multiply(slope, factor), product);
    product = g.multiply(product, factor);
  }
  return g.add(g.multiply(slope, g.power(x, g.subtract(p, g.constant(order)))), g.multiply(node, g.unary('log', x)));
}

const square = (g: Graph, x: Node): Node => g.power(x, g.constant(2));
const reciprocal = (g: Graph, x: Node): Node => g.divide(g.one, x);
const reciprocalRoot = (g: Graph, x: Node): Node => reciprocal(g, g.unary('sqrt', x));
const erfSlope = (g: Graph, x: Node): Node =>
  g.multiply(g.constant(2 / Math.sqrt(Math.PI)), g.unary('exp', g.negate(square(g, x))));

/** f'(x), given y = f(x). */
const UNARY_DERIVATIVES: Record<UnaryOperator, (g: Graph, x: Node, y: Node) => Node> = {
  negate: (g) => g.negate(g.one),
  exp: (_g, _x, y) => y,
  log: reciprocal,
  log10: (g, x) => g.divide(g.constant(Math.LOG10E), x),
  sqrt: (g, _x, y) => g.divide(g.constant(0.5), y),
  cbrt: (g, _x, y) => g.divide(g.constant(1 / 3), square(g, y)),
  abs: (g, x) => g.unary('sign', x),
  sign: (g) => g.zero,
  sin: (g, x) => g.unary('cos', x),
  cos: (g, x) => g.negate(g.unary('sin', x)),
  tan: (g, _x, y) => g.add(g.one, square(g, y)),
  asin: (g, x) => reciprocalRoot(g, g.subtract(g.one, square(g, x))),
  acos: (g, x) => g.negate(reciprocalRoot(g, g.subtract(g.one, square(g, x)))),
  atan: (g, x) => reciprocal(g, g.add(g.one, square(g, x))),
  sinh: (g, x) => g.unary('cosh', x),
  cosh: (g, x) => g.unary('sinh', x),
  tanh: (g, _x, y) => g.subtract(g.one, square(g, y)),
  asinh: (g, x) => reciprocalRoot(g, g.add(square(g, x), g.one)),
  acosh: (g, x) => reciprocalRoot(g, g.subtract(square(g, x), g.one)),
  atanh: (g, x) => reciprocal(g, g.subtract(g.one, square(g, x))),
  erf: erfSlope,
  erfc: (g, x) => g.negate(erfSlope(g, x)),
  normcdf: (g, x) => g.unary('normpdf', x),
  normpdf: (g, x, y) => g.negate(g.multiply(x, y)),
};

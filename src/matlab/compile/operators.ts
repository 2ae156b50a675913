/** Compiles operators. Each common one has its own closure, in which two plain numbers never leave the fast path. */
import type { BinaryOperator, Expression, ExpressionOf } from '../../../grammar/matlab/syntax-tree.js';
import type { Frame } from '../frame.js';
import { realPower } from '../operators/complex.js';
import { isTrue } from '../operators/elementwise.js';
import { BINARY_OPERATIONS, UNARY_OPERATIONS } from '../operators/operators.js';
import type { Value } from '../values.js';
import type { Compiler, CompiledExpression } from './compiler.js';

/** A chain is cut into runs of this many operators, so that a long sum does not nest its closures deeply. */
const RUN_LENGTH = 16;

function compileBinary(
  operator: BinaryOperator,
  left: CompiledExpression,
  right: CompiledExpression,
  { engine }: Compiler,
): CompiledExpression {
  // Octave, unlike MATLAB, takes an array here as `if` does, and files written for it rely on that.
  if (operator === '&&') return (frame) => isTrue(left(frame)) && isTrue(right(frame));
  if (operator === '||') return (frame) => isTrue(left(frame)) || isTrue(right(frame));
  const { apply } = BINARY_OPERATIONS[operator];
  switch (operator) {
    case '+':
      return (frame) => {
        const a = left(frame);
        const b = right(frame);
        return typeof a === 'number' && typeof b === 'number' ? a + b : apply(a, b, engine);
      };
    case '-':
      return (frame) => {
        const a = left(frame);
        const b = right(frame);
        return typeof a === 'number' && typeof b === 'number' ? a - b : apply(a, b, engine);
      };
    case '*':
    case '.*':
      return (frame) => {
        const a = left(frame);
        const b = right(frame);
        return typeof a === 'number' && typeof b === 'number' ? a * b : apply(a, b, engine);
      };
    case '/':
    case './':
      return (frame) => {
        const a = left(frame);
        const b = right(frame);
        return typeof a === 'number' && typeof b === 'number' ? a / b : apply(a, b, engine);
      };
    case '^':
    case '.^':
      return (frame) => {
        const a = left(frame);
        const b = right(frame);
        const isReal = typeof a === 'number' && typeof b === 'number' && (a >= 0 || Number.isInteger(b));
        return isReal ? realPower(a, b) : apply(a, b, engine);
      };
    default:
      return (frame) => {
        const a = left(frame);
        const b = right(frame);
        return (
          (typeof a !== 'object' && typeof b !== 'object' ? testScalars(operator, +a, +b) : undefined) ??
          apply(a, b, engine)
        );
      };
  }
}

function testScalars(operator: BinaryOperator, a: number, b: number): boolean | undefined {
  switch (operator) {
    case '<':
      return a < b;
    case '<=':
      return a <= b;
    case '>':
      return a > b;
    case '>=':
      return a >= b;
    case '==':
      return a === b;
    case '~=':
      return a !== b;
    default:
      return undefined;
  }
}

export function compileChain({ first, links }: ExpressionOf<'chain'>, compiler: Compiler): CompiledExpression {
  // A run reads `carried` before it evaluates anything else, so recursion cannot overwrite it too early.
  let carried: Value = 0;
  const runs = [compiler.expression(first)];
  links.forEach(({ operator, operand }, i) => {
    if (i > 0 && i % RUN_LENGTH === 0) runs.push(() => carried);
    runs.push(compileBinary(operator, runs.pop()!, compiler.expression(operand), compiler));
  });
  if (runs.length === 1) return runs[0];
  return (frame) => {
    for (const run of runs) carried = run(frame);
    return carried;
  };
}

export function compileUnary({ operator, operand }: ExpressionOf<'unary'>, compiler: Compiler): CompiledExpression {
  const evaluate = compiler.expression(operand);
  const { apply } = UNARY_OPERATIONS[operator];
  return (frame) => {
    const a = evaluate(frame);
    if (operator === '-' && typeof a === 'number') return -a;
    return operator === '~' && typeof a !== 'object' ? !isTrue(a) : apply(a);
  };
}

/** In the condition of `if` or `while`, `|` and `&` skip their right side once a scalar on the left decides. */
function compileShortCircuit(node: Expression, compiler: Compiler): CompiledExpression {
  if (node.kind === 'group') return compileShortCircuit(node.inner, compiler);
  const operator = node.kind === 'chain' ? node.links[0].operator : undefined;
  if (node.kind !== 'chain' || (operator !== '|' && operator !== '&')) return compiler.expression(node);
  const [first, ...rest] = [node.first, ...node.links.map((link) => link.operand)].map((one) =>
    compileShortCircuit(one, compiler),
  );
  const decisive = operator === '|';
  return (frame) => {
    let result = first(frame);
    for (const next of rest) {
      if (typeof result !== 'object' && isTrue(result) === decisive) return decisive;
      const right = next(frame);
      result =
        typeof result !== 'object' && typeof right === 'boolean'
          ? right
          : BINARY_OPERATIONS[operator].apply(result, right, compiler.engine);
    }
    return result;
  };
}

export function compileCondition(node: Expression, compiler: Compiler): (frame: Frame) => boolean {
  const evaluate = compileShortCircuit(node, compiler);
  return (frame) => isTrue(evaluate(frame));
}

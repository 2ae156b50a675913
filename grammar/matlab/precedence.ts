/** Gives a flat run of operands and binary operators its structure. */
import type { IToken } from 'chevrotain';
import type { BinaryOperator, Expression } from './syntax-tree.js';

const LEVELS = ['||', '&&', '|', '&', '< <= > >= == ~=', ':', '+ -', '* / \\ .* ./ .\\'];
const PRECEDENCE = new Map(
  LEVELS.flatMap((line, level) => line.split(' ').map((operator) => [operator, level] as const)),
);

/** `a:b:c:d` is `(a:b:c):d`. */
function ranges(parts: readonly Expression[]): Expression {
  let start = parts[0];
  for (let i = 1; i < parts.length; i += 2) {
    const [step, stop] = i + 1 < parts.length ? [parts[i], parts[i + 1]] : [undefined, parts[i]];
    start = { kind: 'range', start, step, stop, offset: start.offset, end: stop.end };
  }
  return start;
}

/** `operators[i]` stands between `operands[i]` and `operands[i + 1]`. */
export function applyPrecedence(operands: readonly Expression[], operators: readonly IToken[]): Expression {
  const levels = operators.map(({ image }) => PRECEDENCE.get(image)!);

  function build(from: number, to: number): Expression {
    if (from === to) return operands[from];
    let loosest = LEVELS.length;
    for (let i = from; i < to; i++) loosest = Math.min(loosest, levels[i]);
    const parts: Expression[] = [];
    const between: IToken[] = [];
    for (let i = from, start = from; i <= to; i++) {
      if (i < to && levels[i] !== loosest) continue;
      parts.push(build(start, i));
      if (i < to) between.push(operators[i]);
      start = i + 1;
    }
    if (between[0].image === ':') return ranges(parts);
    const links = between.map(({ image, startOffset }, i) => {
      const operand = parts[i + 1];
      return { operator: image as BinaryOperator, operand, offset: startOffset, end: operand.end };
    });
    return { kind: 'chain', first: parts[0], links, offset: parts[0].offset, end: operands[to].end };
  }

  return build(0, operands.length - 1);
}

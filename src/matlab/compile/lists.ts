/** Compiles lists of expressions, in which one item may stand for several values. */
import type { Expression } from '../../../grammar/matlab/syntax-tree.js';
import type { Frame } from '../frame.js';
import { single } from '../functions/callable.js';
import type { Value } from '../values.js';
import type { Compiler, ListEvaluator, Producer } from './compiler.js';

function mayBeList(node: Expression): boolean {
  return node.kind === 'access' && node.steps.at(-1)!.kind !== 'paren';
}

/** Appends the values of one item of a list: several for `c{:}` or `s.name`. */
export function compileItem(node: Expression, compiler: Compiler): (frame: Frame, list: Value[]) => void {
  const produce: Producer = mayBeList(node) ? compiler.producer(node) : compiler.expression(node);
  return (frame, list) => {
    const outcome = produce(frame, 1);
    if (!Array.isArray(outcome)) list.push(single(outcome));
    else for (const value of outcome) list.push(value);
  };
}

/** The arguments of a call, or a row in brackets. */
export function compileList(nodes: readonly Expression[], compiler: Compiler): ListEvaluator {
  if (nodes.length > 0 && nodes.length <= 2 && !nodes.some(mayBeList)) {
    const [first, second] = nodes.map((node) => compiler.expression(node));
    return second ? (frame) => [first(frame), second(frame)] : (frame) => [first(frame)];
  }
  const items = nodes.map((node) => compileItem(node, compiler));
  return (frame) => {
    const list: Value[] = [];
    for (let i = 0; i < items.length; i++) items[i](frame, list);
    return list;
  };
}

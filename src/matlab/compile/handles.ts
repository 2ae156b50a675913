/** Compiles `@name` and anonymous functions. */
import type { Expression, ExpressionOf } from '../../../grammar/matlab/syntax-tree.js';
import { share } from '../arrays/indexing.js';
import { Frame, VariableScope } from '../frame.js';
import { type Callable, type CodeFile, toList } from '../functions/callable.js';
import { bindInputs, declaredCount, tooMany } from '../functions/inputs.js';
import type { Machine } from '../machine.js';
import { methodFor } from '../operators/operators.js';
import { FunctionHandle, type Value } from '../values.js';
import { functionFinder } from './access.js';
import type { Compiler, CompiledExpression } from './compiler.js';
import { childrenOf } from './steps.js';

/** A handle keeps the function that its name meant when it was made; an unknown name fails only when it is called. */
export function namedHandle(
  name: string,
  callable: Callable | undefined,
  engine: Machine,
  file: CodeFile,
): FunctionHandle {
  function call(args: Value[], nargout: number): Value[] {
    const method = methodFor(name, args);
    return method
      ? method(args, nargout)
      : toList((callable ??= engine.requireFunction(name, file)).invoke(args, nargout));
  }
  return new FunctionHandle(name, call, callable?.inputCount);
}

export function compileHandle(name: string, compiler: Compiler): CompiledExpression {
  const find = functionFinder(name, compiler);
  return (frame) => namedHandle(name, find(frame), compiler.engine, compiler.file);
}

function collectNames(node: Expression, names: Set<string>): Set<string> {
  if (node.kind === 'name') names.add(node.name);
  for (const child of childrenOf(node)) collectNames(child, names);
  return names;
}

export function compileLambda({ inputs, body, text }: ExpressionOf<'lambda'>, outer: Compiler): CompiledExpression {
  const { engine, file } = outer;
  const scope = new VariableScope();
  const inputSlots = inputs.map((name) => scope.slotOf(name));
  const inputCount = declaredCount(inputs, 'varargin');
  const free = [...collectNames(body, new Set())].filter((name) => !inputs.includes(name));
  const outerSlots = free.map((name) => outer.scope.slotOf(name));
  const innerSlots = free.map((name) => scope.slotOf(name));
  for (const name of inputs) scope.assigned.add(name);
  const produce = outer.forScope(scope).producer(body);

  return (maker) => {
    const captured = outerSlots.map((slot) => share(maker.peek(slot)));
    const enclosing = outer.within && maker;
    function call(args: Value[], nargout: number): Value[] {
      if (inputCount >= 0 && args.length > inputCount) throw tooMany('input', text);
      const frame = new Frame(scope, engine.globals, engine.current, {
        name: text,
        file,
        nargin: args.length,
        nargout,
        argumentNames: undefined,
      });
      frame.enclosing = enclosing;
      for (let i = 0; i < captured.length; i++) frame.values[innerSlots[i]] = captured[i];
      bindInputs(frame, inputSlots, inputCount < 0, args);
      return toList(engine.enter(frame, () => produce(frame, nargout)));
    }
    return new FunctionHandle(text, call, inputCount);
  };
}

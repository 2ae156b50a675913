/** Compiles names with their subscripts, each of which is a variable or a call, as only running can tell. */
import type { Expression, AccessStep } from '../../../grammar/matlab/syntax-tree.js';
import { share } from '../arrays/indexing.js';
import { continueFrom, readStep, readThrough, shareOutcome } from '../arrays/paths.js';
import type { Frame } from '../frame.js';
import { type Callable, type CallOutcome, single, toList } from '../functions/callable.js';
import { isCalledBare, undefinedVariable } from '../functions/unknown-name.js';
import { methodFor } from '../operators/operators.js';
import { FunctionHandle, MatlabObject, type Subscript, type Value } from '../values.js';
import type { Compiler, CompiledExpression, Producer } from './compiler.js';
import { readSimple, simplePath } from './element-access.js';
import { compileList } from './lists.js';
import { type CompiledStep, compileStep } from './steps.js';

/** These keep no hold of their first argument, so `x(numel(x) + 1) = ...` can still grow x in place. */
const INSPECTORS = new Set(['numel', 'length', 'size', 'isempty', 'ndims', 'isfield']);

type Arguments = Subscript & { readonly args: Value[] };

/** An object may take several subscripts at once, so it gets all up to the next that needs an `end`. */
function readObject(
  object: MatlabObject,
  steps: readonly CompiledStep[],
  from: number,
  frame: Frame,
  nargout: number,
): CallOutcome {
  const subscripts = [steps[from].evaluate(frame, object)];
  let next = from + 1;
  while (next < steps.length && !steps[next].usesEnd) subscripts.push(steps[next++].evaluate(frame, undefined));
  if (next === steps.length) return readThrough(object, subscripts, nargout);
  return applySteps(continueFrom(readThrough(object, subscripts, 1)), steps, next, frame, nargout);
}

/** The caller must `shareOutcome` what it keeps. */
function peekSteps(
  value: Value,
  steps: readonly CompiledStep[],
  from: number,
  frame: Frame,
  nargout: number,
): CallOutcome {
  const last = steps.length - 1;
  for (let i = from; i <= last; i++) {
    if (value instanceof MatlabObject) return readObject(value, steps, i, frame, nargout);
    const subscript = steps[i].evaluate(frame, value instanceof FunctionHandle ? undefined : value);
    const property: Value | undefined =
      typeof value === 'number' && subscript.kind === 'field' ? steps[i].property!(value, subscript.name) : undefined;
    let outcome: CallOutcome = property ?? readStep(value, subscript, i === last ? nargout : 1);
    const { view } = steps[i];
    if (view && outcome !== undefined && !Array.isArray(outcome)) outcome = view(share(outcome));
    if (i === last) return outcome;
    value = continueFrom(outcome);
  }
  return value;
}

function applySteps(
  value: Value,
  steps: readonly CompiledStep[],
  from: number,
  frame: Frame,
  nargout: number,
): CallOutcome {
  return shareOutcome(peekSteps(value, steps, from, frame, nargout));
}

/** Looks a function up, and again only when the folder, the path or the files may have changed. */
export function functionFinder(
  name: string,
  { engine, file, within }: Compiler,
): (frame: Frame) => Callable | undefined {
  const nested = within?.findNested(name);
  if (nested) return (frame) => nested.boundTo(frame);
  const { functions } = engine;
  let callable: Callable | undefined;
  let epoch = -1;
  return () => {
    if (epoch !== functions.epoch) {
      callable = functions.find(name, file);
      epoch = functions.epoch;
    }
    return callable;
  };
}

/** For a name that is no variable and no function: a function of a package, one found on a second look, or the error. */
function findUnusual(
  name: string,
  nodes: readonly AccessStep[],
  compiler: Compiler,
  frame: Frame,
  nargout: number,
): [Callable, number] {
  const { engine, file, scope } = compiler;
  let dotted = name;
  for (let i = 0, step; (step = nodes[i])?.kind === 'field'; i++) {
    const callable = engine.functions.find((dotted += `.${step.name}`), file);
    if (callable) return [callable, i + 1];
  }
  const isCall =
    nodes.length === 0 ? nargout === 0 || isCalledBare(name) : nodes.length === 1 && nodes[0].kind === 'paren';
  const isPackage = /^(matlab|containers|java)$/.test(name) || engine.functions.definesPackage(name);
  if (isPackage && dotted !== name && !scope.assigned.has(name)) return [engine.requireFunction(dotted, file), 0];
  const callable =
    isCall && !scope.assigned.has(name) ? engine.requireFunction(name, file) : engine.functions.findAgain(name, file);
  if (!callable) throw undefinedVariable(name, frame.names());
  return [callable, 0];
}

function compileCall(
  name: string,
  nodes: readonly AccessStep[],
  steps: readonly CompiledStep[],
  compiler: Compiler,
): Producer {
  const find = functionFinder(name, compiler);
  const argumentNames =
    nodes[0]?.kind === 'paren' ? nodes[0].args.map((one) => (one.kind === 'name' ? one.name : '')) : undefined;
  const member = nodes[0]?.kind === 'field' ? `${name}.${nodes[0].name}` : undefined;
  return (frame, nargout) => {
    // A package may share its name with a function.
    let callable = member && compiler.engine.functions.find(member, compiler.file) ? undefined : find(frame);
    let next = 0;
    const hasArguments = steps[0]?.kind === 'paren';
    if (!callable && (!hasArguments || compiler.scope.assigned.has(name)))
      [callable, next] = findUnusual(name, nodes, compiler, frame, nargout);
    const args = steps[next]?.kind === 'paren' ? (steps[next++].evaluate(frame, undefined) as Arguments).args : [];
    const wanted = next === steps.length ? nargout : 1;
    const method = methodFor(name, args);
    const outcome = method
      ? method(args, wanted)
      : (callable ?? findUnusual(name, nodes, compiler, frame, nargout)[0]).invoke(args, wanted, argumentNames);
    if (next < steps.length) return applySteps(continueFrom(outcome), steps, next, frame, nargout);
    return Array.isArray(outcome) && outcome.length > Math.max(nargout, 1)
      ? outcome.slice(0, Math.max(nargout, 1))
      : outcome;
  };
}

/** A call such as `size(s.x, d)`, which looks at the variable without sharing it. Undefined for any other access. */
function compileInspection(name: string, nodes: readonly AccessStep[], compiler: Compiler): Producer | undefined {
  const [step] = nodes;
  if (!INSPECTORS.has(name) || nodes.length !== 1 || step.kind !== 'paren' || step.args.length === 0) return undefined;
  const [first, ...rest] = step.args;
  const { base, steps: path } = first.kind === 'access' ? first : { base: first, steps: [] };
  if (base.kind !== 'name' || compiler.engine.dialect?.view(base, compiler.file, compiler.engine)) return undefined;
  const [ownSlot, slot] = [name, base.name].map((each) => compiler.scope.slotOf(each));
  const steps = path.map((one) => compileStep(one, compiler));
  const evaluateRest = compileList(rest, compiler);
  const find = functionFinder(name, compiler);
  let general: Producer | undefined;
  return (frame, nargout) => {
    const value = frame.peek(slot);
    const callable = frame.peek(ownSlot) === undefined ? find(frame) : undefined;
    if (value === undefined || callable?.kind !== 'builtin')
      return (general ??= compileNamed(name, nodes, compiler))(frame, nargout);
    const args = toList(peekSteps(value, steps, 0, frame, 1)).concat(evaluateRest(frame));
    return methodFor(name, args)?.(args, nargout) ?? callable.invoke(args, nargout);
  };
}

function compileNamed(name: string, nodes: readonly AccessStep[], compiler: Compiler): Producer {
  const steps = nodes.map((step) => compileStep(step, compiler));
  const slot = compiler.scope.slotOf(name);
  const call = compileCall(name, nodes, steps, compiler);
  const path = simplePath(nodes, steps, compiler);
  return (frame, nargout) => {
    const value = frame.peek(slot);
    if (value === undefined) return call(frame, nargout);
    return (path && readSimple(value, path, frame)) ?? applySteps(value, steps, 0, frame, nargout);
  };
}

export function compileAccess(base: Expression, nodes: readonly AccessStep[], compiler: Compiler): Producer {
  if (base.kind === 'name' && !compiler.engine.dialect?.view(base, compiler.file, compiler.engine))
    return compileInspection(base.name, nodes, compiler) ?? compileNamed(base.name, nodes, compiler);
  const steps = nodes.map((step) => compileStep(step, compiler));
  const evaluate = compiler.expression(base);
  return (frame, nargout) => applySteps(evaluate(frame), steps, 0, frame, nargout);
}

export function compileName(name: string, compiler: Compiler): CompiledExpression {
  const slot = compiler.scope.slotOf(name);
  let call: Producer | undefined;
  return (frame) => {
    const value = frame.values[slot];
    if (typeof value === 'number') return value;
    return share(frame.peek(slot)) ?? single((call ??= compileCall(name, [], [], compiler))(frame, 1));
  };
}

/** Compiles assignments. */
import type { Expression, StatementOf, AssignmentTarget } from '../../../grammar/matlab/syntax-tree.js';
import { InputError } from '../../diagnostics/errors.js';
import { scalarPosition, share } from '../arrays/indexing.js';
import { VARIABLE, peekTarget, writeThrough } from '../arrays/paths.js';
import { paddingOf } from '../arrays/spare-rows.js';
import { COLON, extentOf, resolveSubscript } from '../arrays/subscripts.js';
import { countOf, dimsOf } from '../convert.js';
import { showVariable } from '../display/display.js';
import type { CompiledCode, Frame } from '../frame.js';
import { single, toList } from '../functions/callable.js';
import { MatlabObject, Struct, type Subscript, Tensor, type Value } from '../values.js';
import { compileAppending } from './appending.js';
import type { Compiler, CompiledExpression } from './compiler.js';
import { type SimplePath, simplePath, writeSimple } from './element-access.js';
import { compileStep } from './steps.js';

interface CompiledTarget {
  readonly name: string;
  readonly slot: number;
  readonly simple: SimplePath | undefined;
  readonly subscripts: (frame: Frame) => Subscript[];
}

function compileTarget({ name, steps: nodes }: AssignmentTarget, compiler: Compiler): CompiledTarget {
  compiler.scope.assigned.add(name);
  const slot = compiler.scope.slotOf(name);
  const steps = nodes.map((step) => compileStep(step, compiler));
  function subscripts(frame: Frame): Subscript[] {
    const path: Subscript[] = [];
    for (const step of steps)
      path.push(step.evaluate(frame, step.usesEnd ? peekTarget(frame.peek(slot), path) : undefined));
    return path;
  }
  return { name, slot, simple: simplePath(nodes, steps, compiler), subscripts };
}

function write(
  frame: Frame,
  slot: number,
  path: readonly Subscript[],
  value: Value | null,
  { engine }: Compiler,
): void {
  const base = frame.peek(slot);
  const step = path[0];
  if (typeof value === 'number' && path.length === 1 && step.kind === 'paren' && base instanceof Tensor) {
    const position =
      base.owner === VARIABLE && base.cls === 'double' && !base.im && !paddingOf(base)
        ? scalarPosition(base.dims, step.args)
        : -1;
    if (position >= 0) return void (base.re[position] = value);
  }
  frame.store(slot, writeThrough(base, path, value, VARIABLE, engine));
}

/** Of a comma list on the right side, the first value is taken. */
function compileRightSide(node: Expression, compiler: Compiler): CompiledExpression {
  if (node.kind !== 'access') return compiler.expression(node);
  const produce = compiler.producer(node);
  return (frame) => {
    const outcome = produce(frame, 1);
    return typeof outcome === 'number'
      ? outcome
      : Array.isArray(outcome) && outcome.length > 0
        ? outcome[0]
        : single(outcome);
  };
}

function isDeletion({ target, value }: StatementOf<'assignment'>): boolean {
  const isNull = value.kind === 'matrix' ? value.rows.length === 0 : value.kind === 'char' && value.value === '';
  return isNull && target.steps.at(-1)?.kind === 'paren';
}

function showing(code: CompiledCode, targets: readonly CompiledTarget[], { engine }: Compiler): CompiledCode {
  return (frame) => {
    code(frame);
    for (const { name, slot } of targets) {
      const value = share(frame.peek(slot));
      if (value !== undefined) showVariable(name, value, engine);
    }
    return undefined;
  };
}

export function compileAssignment(statement: StatementOf<'assignment'>, compiler: Compiler): CompiledCode {
  const target = compileTarget(statement.target, compiler);
  const { slot, simple, subscripts } = target;
  const evaluate = isDeletion(statement) ? () => null : compileRightSide(statement.value, compiler);
  const whole: CompiledCode = (frame) => void frame.store(slot, evaluate(frame)!);
  const part: CompiledCode = (frame) => {
    const value = evaluate(frame);
    if (simple && typeof value === 'number' && writeSimple(frame.peek(slot), simple, frame, value, VARIABLE))
      return undefined;
    return void write(frame, slot, subscripts(frame), value, compiler);
  };
  const plain = statement.target.steps.length === 0 ? whole : part;
  const code = compileAppending(statement, subscripts, plain, compiler) ?? plain;
  return statement.shown ? showing(code, [target], compiler) : code;
}

/** Every combination of the elements that `args` name in `base`, as scalar subscripts. */
function eachElement(base: Value, args: readonly Value[]): Value[][] {
  let combinations: Value[][] = [[]];
  args.forEach((subscript, d) => {
    const { positions } = resolveSubscript(subscript, extentOf(dimsOf(base), d, args.length));
    combinations = positions.flatMap((position) => combinations.map((earlier) => [...earlier, position + 1]));
  });
  return combinations;
}

/** A target such as `c{1:2}` or `s.name` stands for one target for each element. */
function expandTarget(variable: Value | undefined, path: Subscript[]): Subscript[][] {
  const [last, before] = [path.at(-1), path.at(-2)];
  if (!last || last.kind === 'paren') return [path];
  const indexed = last.kind === 'brace' ? last : before?.kind === 'paren' ? before : undefined;
  const prefix = path.slice(0, indexed && indexed === before ? -2 : -1);
  const base = peekTarget(variable, prefix);
  if (base instanceof MatlabObject || (!indexed && !(base instanceof Struct && countOf(base.dims) > 1))) return [path];
  const elements = eachElement(base, indexed?.args ?? [COLON]);
  return elements.map((args) =>
    last.kind === 'brace' ? [...prefix, { kind: 'brace', args }] : [...prefix, { kind: 'paren', args }, last],
  );
}

export function compileMultipleAssignment(statement: StatementOf<'multiple'>, compiler: Compiler): CompiledCode {
  const targets = statement.targets.map((target) => compileTarget(target, compiler));
  const produce = compiler.producer(statement.value);
  const code: CompiledCode = (frame) => {
    const places = targets.flatMap((target) => {
      return expandTarget(frame.peek(target.slot), target.subscripts(frame)).map((path) => ({ target, path }));
    });
    const values = toList(produce(frame, places.length));
    if (values.length < places.length) {
      throw new InputError(`the left side has ${places.length} outputs, but the right side gives ${values.length}`, {
        identifier: 'MATLAB:TooManyOutputs',
      });
    }
    // `[varargout{1:nargout}] = f()` passes on the one value that f gives unasked.
    if (places.length === 0 && values.length > 0 && targets[0].name === 'varargout') {
      places.push({ target: targets[0], path: [{ kind: 'brace', args: [1] }] });
    }
    places.forEach(
      ({ target, path }, i) => target.name !== '~' && write(frame, target.slot, path, values[i], compiler),
    );
    return undefined;
  };
  return statement.shown ? showing(code, targets, compiler) : code;
}

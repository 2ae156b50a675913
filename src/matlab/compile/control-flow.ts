/** Compiles branches, loops and the handling of errors. */
import { type StatementOf, headOf } from '../../../grammar/matlab/syntax-tree.js';
import type { TextRange } from '../../../grammar/text-range.js';
import { InputError } from '../../diagnostics/errors.js';
import { countWork } from '../../diagnostics/work-meter.js';
import { isEqual } from '../arrays/equality.js';
import { elementAt, indexArray } from '../arrays/indexing.js';
import { COLON, extentOf } from '../arrays/subscripts.js';
import { describe, dimsOf, isEmpty, isText, numel, toText } from '../convert.js';
import { MException } from '../exception.js';
import type { CompiledCode, Frame, Jump } from '../frame.js';
import type { Machine } from '../machine.js';
import { makeRange, rangeCount, rangeElement } from '../operators/range.js';
import { Cell, MatlabObject, type Value } from '../values.js';
import type { Compiler } from './compiler.js';
import { compileCondition } from './operators.js';

/** Marks `range` as the running place before `code` runs. */
function at<Result>(range: TextRange, compiler: Compiler, code: (frame: Frame) => Result): (frame: Frame) => Result {
  const { engine } = compiler;
  const site = compiler.siteAt(range);
  if (!site) return code;
  return (frame) => {
    engine.site = site;
    return code(frame);
  };
}

export function compileIf({ clauses, otherwise }: StatementOf<'if'>, compiler: Compiler): CompiledCode {
  const tests = clauses.map((clause) => at(headOf(clause), compiler, compileCondition(clause.test, compiler)));
  const bodies = clauses.map(({ body }) => compiler.block(body));
  const fallback = compiler.block(otherwise);
  return (frame) => {
    for (let i = 0; i < tests.length; i++) if (tests[i](frame)) return bodies[i](frame);
    return fallback(frame);
  };
}

function matchesCase(subject: Value, label: Value): boolean {
  if (label instanceof Cell) return label.items.some((item) => matchesCase(subject, item));
  if (isText(subject) && isText(label)) return toText(subject) === toText(label);
  if (isEmpty(subject) || isEmpty(label)) return isEmpty(subject) && isEmpty(label);
  return isText(subject) === isText(label) && isEqual(subject, label);
}

export function compileSwitch(
  { subject, clauses, otherwise }: StatementOf<'switch'>,
  compiler: Compiler,
): CompiledCode {
  const evaluate = compiler.expression(subject);
  const labels = clauses.map((clause) => at(headOf(clause), compiler, compiler.expression(clause.test)));
  const bodies = clauses.map(({ body }) => compiler.block(body));
  const fallback = compiler.block(otherwise);
  return (frame) => {
    const value = evaluate(frame);
    if (value instanceof Cell || (numel(value) > 1 && !isText(value))) {
      throw new InputError(`switch needs a scalar or a text, not ${describe(value)}`);
    }
    for (let i = 0; i < labels.length; i++) if (matchesCase(value, labels[i](frame))) return bodies[i](frame);
    return fallback(frame);
  };
}

export function compileFor({ variable, values, body }: StatementOf<'for'>, compiler: Compiler): CompiledCode {
  compiler.scope.assigned.add(variable);
  const slot = compiler.scope.slotOf(variable);
  const run = compiler.block(body);

  function overColumns(frame: Frame, array: Value): Jump {
    const dims = dimsOf(array);
    const byElement = dims[0] === 1 || (array instanceof MatlabObject && dims[1] === 1);
    const count = byElement || isEmpty(array) ? numel(array) : extentOf(dims, 1, 2);
    if (count === 0) frame.store(slot, array);
    for (let k = 0; k < count; k++) {
      frame.store(slot, byElement ? elementAt(array, k) : indexArray(array, [COLON, k + 1]));
      countWork(1);
      const jump = run(frame);
      if (jump === 'break') break;
      if (jump === 'return') return jump;
    }
    return undefined;
  }

  while (values.kind === 'group') values = values.inner;
  if (values.kind !== 'range') {
    const evaluate = compiler.expression(values);
    return (frame) => overColumns(frame, evaluate(frame));
  }
  const [first, increment, last] = [values.start, values.step, values.stop].map(
    (part) => part && compiler.expression(part),
  );
  return (frame) => {
    const [start, given, stop] = [first!(frame), increment?.(frame), last!(frame)];
    const step = given ?? 1;
    const isPlain = typeof start === 'number' && typeof step === 'number' && typeof stop === 'number';
    const count = isPlain ? rangeCount(start, step, stop) : 0;
    if (!isPlain || count === 0) return overColumns(frame, makeRange(start, given, stop));
    for (let k = 0; k < count; k++) {
      frame.store(slot, rangeElement(start, step, stop, k));
      countWork(1);
      const jump = run(frame);
      if (jump === 'break') break;
      if (jump === 'return') return jump;
    }
    return undefined;
  };
}

/** `while test ... end`, and Octave's `do ... until test`. */
export function compileWhile({ kind, test, body }: StatementOf<'while' | 'do'>, compiler: Compiler): CompiledCode {
  const holds = at(test, compiler, compileCondition(test, compiler));
  const run = compiler.block(body);
  const goesOnIf = kind === 'while';
  return (frame) => {
    for (let unchecked = !goesOnIf; unchecked || holds(frame) === goesOnIf; unchecked = false) {
      countWork(1);
      const jump = run(frame);
      if (jump === 'break') break;
      if (jump === 'return') return jump;
    }
    return undefined;
  };
}

/** The error as `catch` takes it. One that MATLAB would not have raised, or our own bug, is thrown on. */
export function caught(thrown: unknown, engine: Machine): InputError {
  const error = engine.located(thrown);
  if (!(error instanceof InputError)) throw error;
  return (engine.lastError = error);
}

export function compileTry({ body, variable, handler }: StatementOf<'try'>, compiler: Compiler): CompiledCode {
  const attempt = compiler.block(body);
  const recover = compiler.block(handler);
  if (variable !== undefined) compiler.scope.assigned.add(variable);
  return (frame) => {
    try {
      return attempt(frame);
    } catch (thrown) {
      const error = caught(thrown, compiler.engine);
      frame.endOf = undefined;
      if (variable !== undefined) frame.set(variable, new MException(error));
    }
    return recover(frame);
  };
}

export function compileUnwind({ body, cleanup }: StatementOf<'unwind'>, compiler: Compiler): CompiledCode {
  const attempt = compiler.block(body);
  const finish = compiler.block(cleanup);
  return (frame) => {
    let jump: Jump;
    try {
      jump = attempt(frame);
    } catch (thrown) {
      const error = caught(thrown, compiler.engine);
      finish(frame);
      throw error;
    }
    return finish(frame) ?? jump;
  };
}

/**
 * `x = [x; row]`, `x = [x, column]` and the same with `vertcat`, `horzcat` and `cat`. Done as written, each copies x, and
 * a loop of them takes quadratic time. So a large x grows in place, as by `x(end + 1, :) = row`.
 */
import type { Expression, StatementOf, AccessStep, AssignmentTarget } from '../../../grammar/matlab/syntax-tree.js';
import { concatenate } from '../arrays/concatenate.js';
import { share } from '../arrays/indexing.js';
import { VARIABLE, peekPlain, writeThrough } from '../arrays/paths.js';
import { COLON, sequence } from '../arrays/subscripts.js';
import { className, countOf, dimsOf, rowVector } from '../convert.js';
import type { CompiledCode, Frame } from '../frame.js';
import { single } from '../functions/callable.js';
import { Cell, StringArray, Struct, type Subscript, Tensor, type Value } from '../values.js';
import { functionFinder } from './access.js';
import type { Compiler, ListEvaluator } from './compiler.js';
import { compileList } from './lists.js';
import { joinNumbersOrAny, stackRows } from './literals.js';

/** A smaller array is copied faster than it is grown. */
const LEAST_ELEMENTS = 128;
/** Owns the array while the new parts are evaluated, so that no code which they call can change it in place. */
const WAITING = {};

type Growable = Tensor | Cell | Struct | StringArray;

/** A concatenation whose first part is the target of its assignment. */
interface Appending {
  /** From 0. */
  readonly dimension: number;
  /** The other parts. */
  readonly parts: ListEvaluator;
  /** What joins all the parts; undefined if the function's name now means something else. */
  readonly joiner: (frame: Frame) => ((parts: Value[]) => Value) | undefined;
}

/** Only a subscript that is a number or a variable surely means the same on both sides. */
function isSameStep(a: AccessStep, b: AccessStep, { scope }: Compiler): boolean {
  if (a.kind === 'field') return b.kind === 'field' && a.name === b.name;
  if (a.kind === 'dynamic-field') return b.kind === 'dynamic-field' && isSame(a.name, b.name);
  return b.kind === a.kind && a.args.length === b.args.length && a.args.every((arg, k) => isSame(arg, b.args[k]));

  function isSame(x: Expression, y: Expression): boolean {
    if (x.kind === 'name') return y.kind === 'name' && x.name === y.name && scope.assigned.has(x.name);
    return x.kind === 'number' && y.kind === 'number' && x.value === y.value && !x.imaginary && !y.imaginary;
  }
}

function isTarget(node: Expression | undefined, target: AssignmentTarget, compiler: Compiler): boolean {
  const { base, steps } = node?.kind === 'access' ? node : { base: node, steps: [] };
  const { engine, file } = compiler;
  return (
    base?.kind === 'name' &&
    base.name === target.name &&
    steps.length === target.steps.length &&
    steps.every((step, k) => isSameStep(step, target.steps[k], compiler)) &&
    ![base, ...steps].some((read) => engine.dialect?.view(read, file, engine))
  );
}

function inBrackets(rows: readonly (readonly Expression[])[], compiler: Compiler): Appending | undefined {
  if (rows.length === 1) {
    const join = (parts: Value[]): Value => joinNumbersOrAny(parts, 1);
    return { dimension: 1, parts: compileList(rows[0].slice(1), compiler), joiner: () => join };
  }
  if (rows[0].length > 1) return undefined;
  const lists = rows.slice(1).map((row) => compileList(row, compiler));
  const parts: ListEvaluator = (frame) => lists.map((list) => joinNumbersOrAny(list(frame), 1));
  return { dimension: 0, parts, joiner: () => stackRows };
}

function findAppending({ target, value }: StatementOf<'assignment'>, compiler: Compiler): Appending | undefined {
  if (value.kind === 'matrix')
    return isTarget(value.rows[0]?.[0], target, compiler) ? inBrackets(value.rows, compiler) : undefined;
  if (value.kind !== 'access' || value.base.kind !== 'name' || value.steps.length > 1) return undefined;
  const [{ name }, [step]] = [value.base, value.steps];
  if (step.kind !== 'paren') return undefined;
  const [first] = step.args;
  const along = name === 'cat' && first?.kind === 'number' && [1, 2, 3].includes(first.value) ? [first.value] : [];
  const dimension = along.length > 0 ? along[0] - 1 : ['vertcat', 'horzcat'].indexOf(name);
  if (dimension < 0 || !isTarget(step.args[along.length], target, compiler)) return undefined;
  const find = functionFinder(name, compiler);
  return {
    dimension,
    parts: compileList(step.args.slice(along.length + 1), compiler),
    joiner(frame) {
      const callable = frame.has(name) ? undefined : find(frame);
      return callable?.kind === 'builtin' ? (parts) => single(callable.invoke([...along, ...parts], 1)) : undefined;
    },
  };
}

function isGrowable(value: Value | undefined): value is Growable {
  const isArray =
    value instanceof Tensor || value instanceof Cell || value instanceof Struct || value instanceof StringArray;
  return isArray && countOf(value.dims) >= LEAST_ELEMENTS;
}

/** Whether assigning `part` beyond the end of `array` gives the same as joining the two. */
function fits(array: Growable, part: Value, dimension: number): boolean {
  const dims = dimsOf(part);
  const rank = Math.max(2, dimension + 1);
  if (className(part) !== className(array) || countOf(dims) === 0) return false;
  if (dims.length > rank || array.dims.length > rank) return false;
  if (sequence(rank).some((d) => d !== dimension && dims[d] !== array.dims[d])) return false;
  if (!(array instanceof Struct && part instanceof Struct)) return true;
  return part.fields.size === array.fields.size && [...part.fields.keys()].every((name) => array.fields.has(name));
}

/** The subscripts of `part` when it stands behind `array`. */
function behind(array: Growable, part: Value, dimension: number): Subscript {
  const start = (array.dims[dimension] ?? 1) + 1;
  const places = rowVector(sequence(dimsOf(part)[dimension] ?? 1).map((k) => start + k));
  return { kind: 'paren', args: sequence(Math.max(2, dimension + 1)).map((d) => (d === dimension ? places : COLON)) };
}

/** Undefined for any other assignment. `plain` does this one as it is written, and `subscripts` are its target's. */
export function compileAppending(
  statement: StatementOf<'assignment'>,
  subscripts: (frame: Frame) => Subscript[],
  plain: CompiledCode,
  compiler: Compiler,
): CompiledCode | undefined {
  const appending = findAppending(statement, compiler);
  if (!appending) return undefined;
  const { dimension } = appending;
  const slot = compiler.scope.slotOf(statement.target.name);
  return (frame) => {
    const path = subscripts(frame);
    const array = peekPlain(frame.peek(slot), path);
    const join = isGrowable(array) && appending.joiner(frame);
    if (!join) return plain(frame);

    const { owner } = array;
    array.owner = WAITING;
    const parts = appending.parts(frame);
    if (array.owner === WAITING) array.owner = owner;

    const base = frame.peek(slot);
    const grows =
      parts.length > 0 && peekPlain(base, path) === array && parts.every((part) => fits(array, part, dimension));
    const value = grows ? concatenate(parts, dimension) : join([share(array), ...parts]);
    if (grows) path.push(behind(array, value, dimension));
    frame.store(slot, writeThrough(base, path, value, VARIABLE, compiler.engine));
    return undefined;
  };
}

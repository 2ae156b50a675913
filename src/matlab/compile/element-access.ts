/** Short cuts for `s.name`, `x(i)`, `s.name(i)` and `s.name{i}`, of which steady-state files and scalar loops consist. */
import type { Expression, AccessStep } from '../../../grammar/matlab/syntax-tree.js';
import { share } from '../arrays/indexing.js';
import type { Frame } from '../frame.js';
import { Cell, Struct, Tensor, type Value } from '../values.js';
import type { Compiler } from './compiler.js';
import type { CompiledStep } from './steps.js';

/** At most one field, then at most one subscript that is a number or a name, and so has no side effect. */
export interface SimplePath {
  readonly field: string | undefined;
  readonly view: CompiledStep['view'];
  readonly index: 'paren' | 'brace' | undefined;
  /** From 0; negative unless the subscript is a positive whole number. */
  readonly position: (frame: Frame) => number;
}

const toPosition = (index: Value | undefined): number =>
  typeof index === 'number' && (index | 0) === index ? index - 1 : -1;

function compilePosition(node: Expression, { scope }: Compiler): SimplePath['position'] | undefined {
  if (node.kind === 'number' && !node.imaginary) {
    const position = toPosition(node.value);
    return () => position;
  }
  if (node.kind !== 'name') return undefined;
  const slot = scope.slotOf(node.name);
  return (frame) => toPosition(frame.values[slot]);
}

export function simplePath(
  nodes: readonly AccessStep[],
  steps: readonly CompiledStep[],
  compiler: Compiler,
): SimplePath | undefined {
  const field = nodes[0]?.kind === 'field' ? nodes[0].name : undefined;
  const [last, ...more] = field === undefined ? nodes : nodes.slice(1);
  const view = steps[0]?.view;
  if (!last) return field === undefined ? undefined : { field, view, index: undefined, position: () => -1 };
  if (more.length > 0 || !('args' in last) || last.args.length !== 1) return undefined;
  const position = compilePosition(last.args[0], compiler);
  return position && { field, view, index: last.kind, position };
}

function fieldOf(value: Value, name: string): Value | undefined {
  const items = value instanceof Struct ? value.fields.get(name) : undefined;
  return items?.length === 1 ? items[0] : undefined;
}

function isRealArray(value: Value | undefined): value is Tensor {
  return value instanceof Tensor && value.cls === 'double' && value.im === null;
}

/** Undefined where the general route must decide. */
export function readSimple(base: Value, path: SimplePath, frame: Frame): Value | undefined {
  let value = path.field === undefined ? base : fieldOf(base, path.field);
  if (value !== undefined && path.view) value = path.view(share(value));
  if (path.index === undefined) return share(value);
  const position = path.position(frame);
  if (position < 0) return undefined;
  if (path.index === 'brace') return value instanceof Cell ? share(value.items[position]) : undefined;
  return isRealArray(value) && position < value.re.length ? value.re[position] : undefined;
}

/** Writes one number in place, if `holder` owns `base` and all within it. Otherwise returns false. */
export function writeSimple(
  base: Value | undefined,
  path: SimplePath,
  frame: Frame,
  value: number,
  holder: object,
): boolean {
  if (path.index !== 'paren') return false;
  if (path.field !== undefined) {
    if (!(base instanceof Struct) || base.owner !== holder) return false;
    holder = base;
    base = fieldOf(base, path.field);
  }
  const position = path.position(frame);
  if (!isRealArray(base) || base.owner !== holder || position < 0 || position >= base.re.length) return false;
  base.re[position] = value;
  return true;
}

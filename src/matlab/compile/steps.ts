/** Compiles the steps of `a(...)`, `a{...}` and `a.name` to the subscripts they stand for. */
import type { Expression, AccessStep } from '../../../grammar/matlab/syntax-tree.js';
import { toText } from '../convert.js';
import { handleProperty } from '../figures/properties.js';
import type { Frame } from '../frame.js';
import type { Subscript, Value } from '../values.js';
import type { Compiler } from './compiler.js';
import { compileItem, compileList } from './lists.js';

export interface CompiledStep {
  readonly kind: Subscript['kind'];
  readonly usesEnd: boolean;
  /** For a field: the property of that name, if `value` is the handle of a graphics object. */
  readonly property?: (value: Value, name: string) => Value | undefined;
  /** For a field that the dialect shows in another form. */
  readonly view?: (value: Value) => Value;
  /** `indexed` is what `end` refers to. Without it, as for a function's arguments, `end` keeps its outer meaning. */
  readonly evaluate: (frame: Frame, indexed: Value | undefined) => Subscript;
}

function stepExpressions(step: AccessStep): readonly Expression[] {
  return step.kind === 'field' ? [] : step.kind === 'dynamic-field' ? [step.name] : step.args;
}

export function childrenOf(node: Expression): readonly Expression[] {
  switch (node.kind) {
    case 'group':
      return [node.inner];
    case 'unary':
      return [node.operand];
    case 'chain':
      return [node.first, ...node.links.map((link) => link.operand)];
    case 'range':
      return node.step ? [node.start, node.step, node.stop] : [node.start, node.stop];
    case 'access':
      return [node.base, ...node.steps.flatMap(stepExpressions)];
    case 'matrix':
    case 'cell':
      return node.rows.flat();
    case 'lambda':
      return [node.body];
    default:
      return [];
  }
}

function hasEnd(node: Expression): boolean {
  return node.kind === 'end' || childrenOf(node).some(hasEnd);
}

function compileWithEnd(
  kind: 'paren' | 'brace',
  nodes: readonly Expression[],
  compiler: Compiler,
): CompiledStep['evaluate'] {
  const items = nodes.map((node) => compileItem(node, compiler));
  return (frame, indexed) => {
    const { endOf, endPosition, endCount } = frame;
    const args: Value[] = [];
    for (let i = 0; i < items.length; i++) {
      if (indexed !== undefined) {
        frame.endOf = indexed;
        frame.endPosition = args.length;
        frame.endCount = args.length + items.length - i;
      }
      items[i](frame, args);
    }
    frame.endOf = endOf;
    frame.endPosition = endPosition;
    frame.endCount = endCount;
    return { kind, args };
  };
}

export function compileStep(step: AccessStep, compiler: Compiler): CompiledStep {
  const property: CompiledStep['property'] = (value, name) => handleProperty(compiler.engine, value, name);
  if (step.kind === 'field') {
    const view = compiler.engine.dialect?.view(step, compiler.file, compiler.engine);
    return { kind: 'field', usesEnd: false, property, view, evaluate: () => step };
  }
  if (step.kind === 'dynamic-field') {
    const name = compiler.expression(step.name);
    return {
      kind: 'field',
      usesEnd: false,
      property,
      evaluate: (frame) => ({ kind: 'field', name: toText(name(frame), 'the name of a field') }),
    };
  }
  const { kind, args } = step;
  if (args.some(hasEnd)) return { kind, usesEnd: true, evaluate: compileWithEnd(kind, args, compiler) };
  const list = compileList(args, compiler);
  return { kind, usesEnd: false, evaluate: (frame) => ({ kind, args: list(frame) }) };
}

/** Finds the innermost part of an expression that is NaN, infinite or complex. */
import { listNames } from '../model/checks.js';
import type { CompiledFunction } from '../symbolic/compile.js';
import type { Node } from '../symbolic/graph.js';
import { printNode } from '../symbolic/print.js';
import { fold, postOrder, variablesOf } from '../symbolic/traverse.js';
import { short } from './wording.js';

const MOST_NODES_PRINTED = 80;
const LONGEST_TEXT = 200;
/** For real arguments outside their domain these give a complex number, which the model's code holds as NaN. */
const MAY_BE_COMPLEX = new Set(['log', 'log10', 'sqrt', '^', 'asin', 'acos', 'acosh', 'atanh']);

export interface UndefinedValue {
  readonly node: Node;
  /** Such as "log(c - h) is complex, where c = 1, h = 2". */
  readonly description: string;
}

/** Nothing if `root` is finite at `input`. */
export function firstUndefined(
  root: Node,
  compile: (outputs: readonly Node[]) => CompiledFunction,
  input: Float64Array,
): UndefinedValue | undefined {
  const nodes = postOrder([root]);
  const output = new Float64Array(nodes.length);
  compile(nodes)(input, output);
  const values = new Map(nodes.map((node, k) => [node, output[k]]));
  const valueOf = (node: Node): number => values.get(node) ?? NaN;
  const isUndefined = (node: Node): boolean => !Number.isFinite(valueOf(node));
  if (!isUndefined(root)) return undefined;
  let node = root;
  for (let inner: Node | undefined = root; inner; inner = node.args.find(isUndefined)) node = inner;

  const outcome = Number.isNaN(valueOf(node)) && MAY_BE_COMPLEX.has(node.op) ? 'complex' : short(valueOf(node));
  const given = variablesOf(node.args).map((each) => `${printNode(each)} = ${short(valueOf(each), 6)}`);
  const where = given.length > 0 ? `, where ${listNames(given)}` : '';
  return { node, description: `${shortText(node, valueOf)} is ${outcome}${where}` };
}

/** A long expression is shown with numbers for its operands. */
function shortText(node: Node, valueOf: (node: Node) => number): string {
  const size = fold<number>([node], (_, args) => args.reduce((sum, each) => sum + each, 1))(node);
  const text = size <= MOST_NODES_PRINTED ? printNode(node) : undefined;
  if (text !== undefined && text.length <= LONGEST_TEXT) return text;
  const operands = node.args.map((arg) => short(valueOf(arg), 6));
  if (node.op === 'external') return `${node.callee.name}(${operands.join(', ')})`;
  return /^\w/.test(node.op) ? `${node.op}(${operands.join(', ')})` : `(${operands.join(`) ${node.op} (`)})`;
}

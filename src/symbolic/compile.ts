import { SPECIAL_FUNCTIONS, power } from './arithmetic.js';
import type { Node, Variable } from './graph.js';
import { postOrder } from './traverse.js';

/** Reads variables from `input` and writes one value for each compiled expression to `output`. */
export type CompiledFunction = (input: Float64Array, output: Float64Array) => void;

/** V8 does not optimise a function with more than about 60 kB of bytecode, and is slow to optimise one near that. */
const STEPS_PER_FUNCTION = 400;

/** The m-th derivative of x^p in x. */
function powerDerivative(x: number, p: number, order: number): number {
  let factor = 1;
  for (let k = 0; k < order; k++) factor *= p - k;
  return factor === 0 ? 0 : factor * power(x, p - order);
}

const HELPERS = { ...SPECIAL_FUNCTIONS, power, powerDerivative };

type Instruction = { readonly node: Node; readonly output?: number };

/**
 * Compiles expressions to straight-line JavaScript on their first evaluation. The code holds only indices, numbers and
 * our own names, never text from the user's file.
 */
export function compile(outputs: readonly Node[], slotOf: (variable: Variable) => number): CompiledFunction {
  let parts: CompiledFunction[] | undefined;
  return (input, output) => {
    parts ??= generate(outputs, slotOf);
    for (let k = 0; k < parts.length; k++) parts[k](input, output);
  };
}

function generate(outputs: readonly Node[], slotOf: (variable: Variable) => number): CompiledFunction[] {
  const steps = schedule(outputs);
  const partOf = new Map<Node, number>();
  // A value that a later function needs goes through a scratch array.
  const spilled = new Map<Node, number>();
  steps.forEach(({ node, output }, at) => {
    const part = Math.floor(at / STEPS_PER_FUNCTION);
    if (output === undefined) partOf.set(node, part);
    for (const arg of output === undefined ? node.args : [node]) {
      if ((partOf.get(arg) ?? part) !== part && !spilled.has(arg)) spilled.set(arg, spilled.size);
    }
  });

  const scratch = new Float64Array(spilled.size);
  const externals: ((args: number[]) => number)[] = [];
  const functions: CompiledFunction[] = [];
  for (let part = 0; part * STEPS_PER_FUNCTION < steps.length; part++) {
    const read = (node: Node): string => {
      if (node.op === 'constant') return String(node.value);
      if (node.op === 'variable') return `v[${slotOf(node)}]`;
      return partOf.get(node) === part ? `n${node.id}` : `t[${spilled.get(node)}]`;
    };
    const lines = steps.slice(part * STEPS_PER_FUNCTION, (part + 1) * STEPS_PER_FUNCTION).map(({ node, output }) => {
      if (output !== undefined) return `out[${output}]=${read(node)};`;
      if (node.op === 'external') externals.push((args) => node.callee.evaluate(args, node.withRespectTo));
      const store = spilled.has(node) ? `t[${spilled.get(node)}]=` : '';
      return `const n${node.id}=${store}${operation(node, node.args.map(read), externals.length - 1)};`;
    });
    const factory = new Function(
      't',
      'externals',
      ...Object.keys(HELPERS),
      `return (function(v,out){${lines.join('\n')}});`,
    );
    functions.push(factory(scratch, externals, ...Object.values(HELPERS)) as CompiledFunction);
  }
  return functions;
}

/** Each operation after its arguments, and each output as soon as it is known. */
function schedule(outputs: readonly Node[]): Instruction[] {
  const positions = new Map<Node, number[]>();
  outputs.forEach((node, output) => {
    const list = positions.get(node);
    if (list) list.push(output);
    else positions.set(node, [output]);
  });
  const steps: Instruction[] = [];
  for (const node of postOrder(outputs)) {
    if (node.op !== 'constant' && node.op !== 'variable') steps.push({ node });
    for (const output of positions.get(node) ?? []) steps.push({ node, output });
  }
  return steps;
}

function operation(node: Node, args: readonly string[], external: number): string {
  const [a, b] = args;
  switch (node.op) {
    case '+':
    case '-':
    case '*':
    case '/':
      return `${a}${node.op}${b}`;
    case '<':
    case '>':
    case '<=':
    case '>=':
    case '==':
    case '!=':
      return `${a}${node.op}${b}?1:0`;
    case '^':
      return b === '2' ? `${a}*${a}` : `power(${a},${b})`;
    case 'negate':
      return `-${a}`;
    case 'power-derivative':
      return `powerDerivative(${a},${b},${node.order})`;
    case 'external':
      return `externals[${external}]([${args.join()}])`;
    default:
      return `${Object.hasOwn(HELPERS, node.op) ? '' : 'Math.'}${node.op}(${args.join()})`;
  }
}

import { InputError } from '../diagnostics/errors.js';
import type { ExternalFunction } from '../symbolic/graph.js';

/** Calls a MATLAB function on scalars, and gives each of its results by columns. */
export type ExternalCall = (name: string, args: readonly number[], outputCount: number) => Float64Array[];

export interface ExternalDeclaration {
  readonly name: string;
  readonly argumentCount: number;
  /** Who gives the gradient and the Hessian: the function's own further outputs (`true`), or another function. */
  readonly derivatives: readonly (string | true | undefined)[];
}

/** The MATLAB functions that the model calls. */
export class ExternalFunctions {
  private readonly declarations = new Map<string, ExternalDeclaration>();
  private readonly callees = new Map<string, ExternalFunction>();

  constructor(private readonly call: ExternalCall) {}

  declare(declaration: ExternalDeclaration): void {
    this.declarations.set(declaration.name, declaration);
  }

  declaration(name: string): ExternalDeclaration | undefined {
    return this.declarations.get(name);
  }

  get areCalled(): boolean {
    return this.callees.size > 0;
  }

  /** Result `output` of the `outputCount` that the function is asked for. */
  callee(name: string, output = 0, outputCount = 1): ExternalFunction {
    const key = `${name}/${output}/${outputCount}`;
    const evaluate = (args: number[], withRespectTo: readonly number[]): number =>
      withRespectTo.length > 0
        ? this.derivative(name, args, withRespectTo)
        : this.result(name, args, outputCount, output, 1)[0];
    const callee = this.callees.get(key) ?? { id: this.callees.size, name, evaluate };
    this.callees.set(key, callee);
    return callee;
  }

  /** The user's own derivative where there is one; otherwise a central difference of the order below. */
  private derivative(name: string, args: number[], withRespectTo: readonly number[]): number {
    const order = withRespectTo.length;
    if (order === 0) return this.result(name, args, 1, 0, 1)[0];
    const providers = this.declarations.get(name)?.derivatives ?? [];
    const provider = providers[order - 1];
    if (provider) {
      const size = args.length ** order;
      const all =
        provider === true ? this.result(name, args, order + 1, order, size) : this.result(provider, args, 1, 0, size);
      return all[withRespectTo.reduce((index, k) => index * args.length + k, 0)];
    }
    const [k, ...rest] = withRespectTo;
    const step = Number.EPSILON ** (1 / (order + 2)) * Math.max(Math.abs(args[k]), 0.1);
    const at = (x: number): number => this.derivative(name, args.with(k, x), rest);
    return (at(args[k] + step) - at(args[k] - step)) / (2 * step);
  }

  private result(
    name: string,
    args: readonly number[],
    outputCount: number,
    output: number,
    size: number,
  ): Float64Array {
    const result = this.call(name, args, outputCount)[output];
    if (result?.length === size) return result;
    throw new InputError(
      `output ${output + 1} of the function '${name}' has ${result?.length ?? 0} elements; the model needs ${size}`,
    );
  }
}

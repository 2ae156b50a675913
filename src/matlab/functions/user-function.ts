/** A function written in MATLAB. It is compiled at its first call. */
import type { FunctionDefinition } from '../../../grammar/matlab/syntax-tree.js';
import { InputError } from '../../diagnostics/errors.js';
import { namedArgumentReader } from '../compile/argument-rules.js';
import { ClosureCompiler } from '../compile/closure-compiler.js';
import type { EnclosingFunction } from '../compile/compiler.js';
import { describe } from '../convert.js';
import { type CompiledCode, Frame, VariableScope } from '../frame.js';
import type { Machine } from '../machine.js';
import { Cell, type Value } from '../values.js';
import type { Callable, CodeFile, CallOutcome } from './callable.js';
import { bindInputs, declaredCount, tooMany } from './inputs.js';

export class UserFunction implements Callable, EnclosingFunction {
  readonly kind = 'function';
  readonly path: string | undefined;
  readonly inputCount: number;
  readonly outputCount: number;
  readonly scope = new VariableScope();
  private readonly nested = new Map<string, UserFunction>();
  private readonly inputSlots: readonly number[];
  private readonly outputSlots: readonly number[];
  private readonly readNamed: ReturnType<typeof namedArgumentReader>;
  private body: CompiledCode | undefined;

  constructor(
    private readonly engine: Machine,
    private readonly file: CodeFile,
    readonly definition: FunctionDefinition,
    readonly parent?: UserFunction,
  ) {
    const { inputs, outputs, body } = definition;
    this.path = file.path;
    this.readNamed = namedArgumentReader(definition);
    this.inputCount = declaredCount(inputs, 'varargin');
    this.outputCount = declaredCount(outputs, 'varargout');
    this.inputSlots = inputs.map((name) => this.scope.slotOf(name));
    this.outputSlots = outputs.map((name) => this.scope.slotOf(name));
    for (const name of [...inputs, ...outputs]) this.scope.assigned.add(name);
    for (const statement of body) {
      if (statement.kind === 'function')
        this.nested.set(statement.name, new UserFunction(engine, file, statement, this));
    }
  }

  findNested(name: string): UserFunction | undefined {
    return this.nested.get(name) ?? this.parent?.findNested(name);
  }

  boundTo(frame: Frame): Callable {
    let enclosing: Frame | undefined = frame;
    while (enclosing && enclosing.scope !== this.parent!.scope) enclosing = enclosing.enclosing;
    const { kind, path, inputCount, outputCount } = this;
    return {
      kind,
      path,
      inputCount,
      outputCount,
      invoke: (args, nargout, names) => this.invoke(args, nargout, names, enclosing),
    };
  }

  invoke(args: Value[], nargout: number, argumentNames?: readonly string[], enclosing?: Frame): CallOutcome {
    const { engine, scope, file } = this;
    const { name } = this.definition;
    let named: Value | undefined;
    if (this.readNamed) [args, named] = this.readNamed(args);
    if (this.inputCount >= 0 && args.length > this.inputCount) throw tooMany('input', name);
    if (this.outputCount >= 0 && nargout > this.outputCount) throw tooMany('output', name);
    const body = (this.body ??= new ClosureCompiler(engine, scope, file, this).block(this.definition.body));
    const frame = new Frame(scope, engine.globals, engine.current, {
      name,
      file,
      nargin: args.length,
      nargout,
      argumentNames,
    });
    bindInputs(frame, this.inputSlots, this.inputCount < 0, args);
    if (named !== undefined) frame.values[this.inputSlots.at(-1)!] = named;
    if (enclosing) this.shareVariables(frame, enclosing);
    try {
      engine.enter(frame, body);
    } finally {
      if (frame.cleanups) frame.runCleanups(this.definition.outputs.slice(0, nargout), frame.caller);
    }
    return this.collectOutputs(frame, nargout);
  }

  private shareVariables(frame: Frame, enclosing: Frame): void {
    frame.enclosing = enclosing;
    for (const [name, slot] of this.scope.slots) {
      if (this.inputSlots.includes(slot) || this.outputSlots.includes(slot) || name === 'ans') continue;
      let holder: Frame | undefined = enclosing;
      while (holder && !holder.scope.slots.has(name)) holder = holder.enclosing;
      if (holder) frame.link(slot, holder.boxed(holder.scope.slotOf(name)));
    }
  }

  private collectOutputs(frame: Frame, nargout: number): Value[] {
    const { name, outputs } = this.definition;
    const wanted = Math.max(nargout, 1);
    const results: Value[] = [];
    for (let i = 0; i < wanted && i < outputs.length; i++) {
      const value = frame.get(outputs[i]);
      if (i === -this.outputCount - 1) {
        if (value instanceof Cell) return results.concat(value.items.slice(0, wanted - i));
        if (value !== undefined) throw new InputError(`varargout of ${name} must be a cell, not ${describe(value)}`);
      } else if (value !== undefined) {
        results.push(value);
      } else if (nargout > 0) {
        throw new InputError(`the function ${name} did not assign its output '${outputs[i]}'`, {
          identifier: 'MATLAB:unassignedOutputs',
        });
      }
    }
    return results;
  }
}

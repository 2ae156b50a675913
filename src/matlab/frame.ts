/** Where variables live. Compiled code finds a variable by its slot, which its scope gave out once. */
import { share } from './arrays/indexing.js';
import { EMPTY } from './convert.js';
import type { CodeFile } from './functions/callable.js';
import type { Cleanup } from './functions/cleanup.js';
import type { Workspace } from './runtime.js';
import type { Value } from './values.js';

/** How a statement ends, if not by going on to the next. */
export type Jump = 'break' | 'continue' | 'return' | undefined;

export type CompiledCode = (frame: Frame) => Jump;

/** A variable that several workspaces see: a global, a persistent, or one shared with a nested function. */
export interface Box {
  value: Value | undefined;
  readonly kind: 'global' | 'persistent' | 'shared';
  /** Set by `clear global`, which takes the variable from every workspace. */
  cleared?: boolean;
}

/** What all the calls of one function have in common. Scripts and `eval` add names to the scope they run in. */
export class VariableScope {
  readonly slots = new Map<string, number>();
  /** Names that some code of this scope assigns: if one is undefined, it is a variable that is missing. */
  readonly assigned = new Set<string>();
  readonly persistents = new Map<string, Box>();
  readonly evalCache = new Map<string, CompiledCode>();
  readonly expressionCache = new Map<string, (frame: Frame, nargout: number) => Value[]>();
  readonly programs = new WeakMap<object, CompiledCode>();

  slotOf(name: string): number {
    let slot = this.slots.get(name);
    if (slot === undefined) this.slots.set(name, (slot = this.slots.size));
    return slot;
  }
}

export class Globals {
  readonly boxes = new Map<string, Box>();

  declare(name: string): Box {
    let box = this.boxes.get(name);
    if (!box) this.boxes.set(name, (box = { value: EMPTY, kind: 'global' }));
    return box;
  }

  clear(name: string): void {
    const box = this.boxes.get(name);
    if (box) Object.assign(box, { value: undefined, cleared: true });
    this.boxes.delete(name);
  }
}

/** What a running function knows about its call. */
export interface CallInfo {
  readonly name: string;
  readonly file: CodeFile;
  readonly nargin: number;
  readonly nargout: number;
  /** For each argument that was a plain variable, its name. */
  readonly argumentNames: readonly string[] | undefined;
}

/** The base workspace, or that of one call. */
export class Frame implements Workspace {
  /** By slot. A variable that is in a box is undefined here. */
  readonly values: (Value | undefined)[];
  boxes: (Box | undefined)[] | null = null;
  /** For a nested function: the call of the function around it. */
  enclosing: Frame | undefined = undefined;
  cleanups: Cleanup[] | undefined = undefined;
  /** What `end` refers to in the subscript being evaluated. */
  endOf: Value | undefined = undefined;
  endPosition = 0;
  endCount = 0;

  constructor(
    readonly scope: VariableScope,
    private readonly globals: Globals,
    readonly caller: Frame | undefined,
    readonly call: CallInfo | undefined,
  ) {
    this.values = new Array<Value | undefined>(scope.slots.size).fill(undefined);
  }

  boxAt(slot: number): Box | undefined {
    const box = this.boxes?.[slot];
    return box?.cleared ? undefined : box;
  }

  /** The value, which the caller must `share` if it keeps it. */
  peek(slot: number): Value | undefined {
    return this.values[slot] ?? this.boxes?.[slot]?.value;
  }

  store(slot: number, value: Value | undefined): void {
    const box = this.boxes === null ? undefined : this.boxAt(slot);
    if (box) box.value = value;
    else this.values[slot] = value;
  }

  link(slot: number, box: Box): void {
    (this.boxes ??= [])[slot] = box;
    this.values[slot] = undefined;
  }

  /** The box of a variable, into which it moves if it has none. */
  boxed(slot: number): Box {
    if (!this.boxAt(slot)) this.link(slot, { value: this.values[slot], kind: 'shared' });
    return this.boxAt(slot)!;
  }

  get(name: string): Value | undefined {
    const slot = this.scope.slots.get(name);
    return slot === undefined ? undefined : share(this.peek(slot));
  }

  has(name: string): boolean {
    const slot = this.scope.slots.get(name);
    return slot !== undefined && this.peek(slot) !== undefined;
  }

  set(name: string, value: Value): void {
    this.store(this.scope.slotOf(name), share(value));
  }

  delete(name: string): void {
    const slot = this.scope.slots.get(name);
    if (slot === undefined) return;
    if (this.boxAt(slot)?.kind !== 'shared' && this.boxes) this.boxes[slot] = undefined;
    this.store(slot, undefined);
  }

  names(): string[] {
    return [...this.scope.slots.keys()].filter((name) => this.has(name));
  }

  isGlobal(name: string): boolean {
    return this.boxAt(this.scope.slots.get(name) ?? -1)?.kind === 'global';
  }

  declareGlobal(name: string): void {
    this.linkGlobal(name, this.scope.slotOf(name));
  }

  /** A local variable of that name gives a new global its value. */
  linkGlobal(name: string, slot: number): void {
    const local = this.values[slot];
    if (local !== undefined && !this.globals.boxes.has(name)) this.globals.declare(name).value = local;
    this.link(slot, this.globals.declare(name));
  }

  /** Runs the `onCleanup` tasks, but for those whose objects are within the variables `kept`: these pass to `heir`. */
  runCleanups(kept: readonly string[], heir: Frame | undefined): void {
    const pending = this.cleanups ?? [];
    this.cleanups = undefined;
    for (const cleanup of pending) {
      if (heir && kept.some((name) => cleanup.isWithin(this.get(name)))) (heir.cleanups ??= []).push(cleanup);
      else cleanup.task.call([], 0);
    }
  }
}

/** The tree of graphics objects that plot calls build. Handles are plain numbers, as in MATLAB before 2014 and Octave. */
import { share } from '../arrays/indexing.js';
import { Tensor, type Value } from '../values.js';
import type { ScriptFigure } from './model.js';

/** No figure number has a fraction, and no plotted datum is likely to have this one. */
const HANDLE_FRACTION = 1103 / 8192;
/** A loop that redraws at every step must not fill the memory with what it closed. */
const MOST_CLOSED_FIGURES = 200;

export class GraphicsObject {
  children: GraphicsObject[] = [];
  /** Titles, labels and the like, which are not among the children. */
  readonly parts = new Map<string, GraphicsObject>();
  /** By lower-case name. */
  readonly properties = new Map<string, Value>();
  /** A figure's current axes, or the root's current figure. */
  current: GraphicsObject | undefined;
  /** The files that a figure was printed to. */
  readonly savedAs: string[] = [];

  constructor(
    readonly handle: number,
    readonly type: string,
    readonly parent: GraphicsObject | undefined,
  ) {}

  get(name: string): Value | undefined {
    return this.properties.get(name);
  }

  set(name: string, value: Value): this {
    this.properties.set(name, share(value));
    return this;
  }

  ancestor(type: string): GraphicsObject | undefined {
    return this.type === type ? this : this.parent?.ancestor(type);
  }
}

export class Figures {
  readonly root = new GraphicsObject(0, 'root', undefined);
  /** Figures as they stood when they were closed or cleared, oldest first. */
  readonly closed: GraphicsObject[] = [];
  /** Writes a figure to the file that a script named. Absent where nothing can draw. */
  printer: ((figure: ScriptFigure, name: string, format: string) => void) | undefined;
  private readonly objects = new Map<number, GraphicsObject>([[0, this.root]]);
  private count = 0;

  /** The objects that a value stands for, if all its elements are handles. */
  find(value: Value | undefined): GraphicsObject[] | undefined {
    const handles =
      typeof value === 'number' ? [value] : value instanceof Tensor && value.cls === 'double' ? value.re : [];
    const found: GraphicsObject[] = [];
    for (const handle of handles) {
      const object = this.objects.get(handle);
      if (!object) return undefined;
      found.push(object);
    }
    return found.length ? found : undefined;
  }

  add(type: string, parent: GraphicsObject, handle?: number): GraphicsObject {
    const object = this.register(type, parent, handle);
    parent.children.push(object);
    return object;
  }

  part(owner: GraphicsObject, name: string): GraphicsObject {
    let part = owner.parts.get(name);
    if (!part) owner.parts.set(name, (part = this.register(name === 'legend' ? name : 'text', owner)));
    return part;
  }

  /** Makes the figure of that number current, opening it if need be; without a number, opens the lowest free one. */
  figure(number?: number): GraphicsObject {
    if (number === undefined) for (number = 1; this.objects.has(number);) number++;
    return (this.root.current = this.objects.get(number) ?? this.add('figure', this.root, number));
  }

  currentFigure(): GraphicsObject {
    return this.root.current ?? this.figure();
  }

  currentAxes(): GraphicsObject {
    const figure = this.currentFigure();
    return (figure.current ??= this.add('axes', figure));
  }

  select(axes: GraphicsObject): GraphicsObject {
    this.root.current = axes.parent;
    return (this.currentFigure().current = axes);
  }

  /** Empties an axes or a figure. A figure that was printed is kept for the report. */
  clear(object: GraphicsObject): void {
    if (object.savedAs.length > 0) {
      const copy = new GraphicsObject(object.handle, object.type, undefined);
      copy.children = object.children;
      copy.savedAs.push(...object.savedAs.splice(0));
      object.properties.forEach((value, name) => copy.set(name, value));
      object.parts.forEach((part, name) => copy.parts.set(name, part));
      this.keep(copy);
    }
    for (const child of [...object.children, ...object.parts.values()]) this.forget(child);
    object.children = [];
    object.parts.clear();
    object.current = undefined;
  }

  remove(object: GraphicsObject): void {
    const { parent } = object;
    if (!parent) return;
    if (object.type === 'figure') this.keep(object);
    this.forget(object);
    parent.children = parent.children.filter((child) => child !== object);
    for (const [name, part] of parent.parts) if (part === object) parent.parts.delete(name);
    if (parent.current === object) parent.current = parent.children.findLast((child) => child.type === object.type);
  }

  private register(
    type: string,
    parent: GraphicsObject,
    handle = 1000 + ++this.count + HANDLE_FRACTION,
  ): GraphicsObject {
    const object = new GraphicsObject(handle, type, parent);
    this.objects.set(handle, object);
    return object;
  }

  private keep(figure: GraphicsObject): void {
    if (this.closed.push(figure) > MOST_CLOSED_FIGURES) this.closed.shift();
  }

  private forget(object: GraphicsObject): void {
    this.objects.delete(object.handle);
    for (const child of [...object.children, ...object.parts.values()]) this.forget(child);
  }
}

/** For `runtime.state(createFigures)`. */
export function createFigures(): Figures {
  return new Figures();
}

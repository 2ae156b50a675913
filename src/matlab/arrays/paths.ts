/** Reading and writing through a path of subscripts, as in `a(i).b{j}`. */
import { InputError } from '../../diagnostics/errors.js';
import { didYouMean } from '../../diagnostics/nearest.js';
import { countOf, describe, EMPTY, fromText, isEmpty, SCALAR } from '../convert.js';
import { handleProperty, setHandleProperty } from '../figures/properties.js';
import { type CallOutcome, toList } from '../functions/callable.js';
import type { Runtime } from '../runtime.js';
import {
  Cell,
  FunctionHandle,
  MatlabObject,
  StringArray,
  Struct,
  type Subscript,
  Tensor,
  type Value,
} from '../values.js';
import {
  assignArray,
  assignItems,
  deleteElements,
  deleteOne,
  fieldItems,
  ownCell,
  ownStruct,
  place,
} from './assignment.js';
import { indexArray, scalarPosition, select, share } from './indexing.js';
import { paddedPositions, paddingOf } from './spare-rows.js';

/** The one value that the next subscript applies to. */
export function continueFrom(outcome: CallOutcome): Value {
  if (outcome !== undefined && !Array.isArray(outcome)) return outcome;
  if (outcome?.length === 1) return outcome[0];
  throw new InputError(`only one value can be indexed further, and there are ${outcome?.length ?? 0} here`);
}

export function shareOutcome(outcome: CallOutcome): CallOutcome {
  if (typeof outcome !== 'object') return outcome;
  return Array.isArray(outcome) ? outcome.map(share) : share(outcome);
}

function readField(value: Value, name: string): CallOutcome {
  if (!(value instanceof Struct)) {
    throw new InputError(`${describe(value)} has no fields, so it has no '${name}'`, {
      identifier: 'MATLAB:structRefFromNonStruct',
    });
  }
  const items = value.fields.get(name);
  if (items) return items.length === 1 ? items[0] : items;
  const hint = didYouMean(name, value.fields.keys());
  throw new InputError(`the struct has no field '${name}'`, { identifier: 'MATLAB:nonExistentField', hint });
}

/** `cell{position + 1}`, not checked. */
function itemAt(cell: Cell, position: number): Value {
  const padded = paddingOf(cell);
  return padded ? padded.items[paddedPositions([position], cell.dims, padded)[0]] : cell.items[position];
}

function readBraces(value: Value, args: readonly Value[]): CallOutcome {
  if (value instanceof StringArray) return select(value.dims, args).positions.map((at) => fromText(value.items[at]));
  if (!(value instanceof Cell)) {
    throw new InputError(`${describe(value)} cannot be indexed with {}`, { identifier: 'MATLAB:cellRefFromNonCell' });
  }
  const position = scalarPosition(value.dims, args);
  if (position >= 0) return itemAt(value, position);
  return args.length === 0 ? value.items : select(value.dims, args).positions.map((at) => itemAt(value, at));
}

/** One step into any value but an object. The caller must `shareOutcome` what it keeps. */
export function readStep(value: Value, subscript: Subscript, nargout: number): CallOutcome {
  if (subscript.kind === 'field') return readField(value, subscript.name);
  const { args } = subscript;
  if (subscript.kind === 'brace') return readBraces(value, args);
  if (value instanceof Tensor && value.cls === 'double' && value.im === null && !paddingOf(value)) {
    const position = scalarPosition(value.dims, args);
    if (position >= 0) return value.re[position];
  }
  if (!(value instanceof FunctionHandle)) return indexArray(value, args);
  const results = value.call(args as Value[], nargout);
  return results.length > Math.max(nargout, 1) ? results.slice(0, Math.max(nargout, 1)) : results;
}

/** As `subsref`. The caller must `shareOutcome` what it keeps. */
function peekThrough(value: Value, subscripts: readonly Subscript[], nargout: number): CallOutcome {
  let outcome: CallOutcome = value;
  for (let at = 0; at < subscripts.length;) {
    const current = continueFrom(outcome);
    if (current instanceof MatlabObject) {
      // A method before the last two subscripts must give a value, even in a statement that wants none.
      const { values, used } = current.read(
        subscripts.slice(at),
        subscripts.length - at > 2 ? Math.max(nargout, 1) : nargout,
      );
      outcome = values;
      at += used;
    } else {
      outcome = readStep(current, subscripts[at++], at === subscripts.length ? nargout : 1);
    }
  }
  return outcome;
}

export function readThrough(value: Value, subscripts: readonly Subscript[], nargout: number): Value[] {
  return toList(shareOutcome(peekThrough(value, subscripts, nargout)));
}

/**
 * The one value at the end of a path through cells and structs alone, if there is one. Unlike any other reading, it
 * leaves all that it passes free to be updated in place.
 */
export function peekPlain(value: Value | undefined, subscripts: readonly Subscript[]): Value | undefined {
  for (let at = 0; at < subscripts.length; at++) {
    if (!(value instanceof Cell || value instanceof Struct)) return undefined;
    const subscript = subscripts[at];
    const position =
      subscript.kind === 'field' ? (countOf(value.dims) === 1 ? 0 : -1) : scalarPosition(value.dims, subscript.args);
    const step = subscript.kind === 'paren' ? subscripts[++at] : subscript;
    if (position < 0) return undefined;
    if (value instanceof Cell) value = subscript.kind === 'brace' ? itemAt(value, position) : undefined;
    else value = step?.kind === 'field' ? value.fields.get(step.name)?.[position] : undefined;
  }
  return value;
}

/** What a path leads to before an assignment makes it: `[]` where it does not exist yet. */
export function peekTarget(value: Value | undefined, subscripts: readonly Subscript[]): Value {
  try {
    return value === undefined
      ? EMPTY
      : (peekPlain(value, subscripts) ?? continueFrom(peekThrough(value, subscripts, 1)));
  } catch (error) {
    if (error instanceof InputError) return EMPTY;
    throw error;
  }
}

function toStruct(base: Value, name: string): Struct {
  if (base instanceof Struct) return base;
  if (isEmpty(base)) return new Struct([0, 0], new Map());
  throw new InputError(`${describe(base)} is not a struct, so its field '${name}' cannot be assigned`);
}

/** The position of the one element that `args` name, and the size of the array with that element in it. */
function placeOne(base: Cell | Struct, args: readonly Value[]): [number, Cell['dims']] {
  const { positions, dims } = place(base.dims, args, SCALAR);
  if (positions.length === 1) return [positions[0], dims];
  throw new InputError(`one value cannot be assigned to a list of ${positions.length} elements`);
}

/** The owner of a value that one variable holds and nothing else has seen. */
export const VARIABLE = {};

/** An assignment in progress. A `value` of null deletes. */
interface Writing {
  readonly subscripts: readonly Subscript[];
  readonly value: Value | null;
  /** Where the numbers that are handles of graphics objects are known. */
  readonly runtime?: Runtime;
}

/** `args` are the subscripts before the field, if it has any; `next` is the step after it. */
function writeField(
  base: Value,
  args: readonly Value[] | undefined,
  name: string,
  next: number,
  writing: Writing,
  holder: object,
): Value {
  if (writing.runtime && !(base instanceof Struct) && !isEmpty(base)) {
    const handle = args ? peekTarget(base, [{ kind: 'paren', args }]) : base;
    const property = handleProperty(writing.runtime, handle, name);
    if (property !== undefined) {
      setHandleProperty(writing.runtime, handle, name, writeFrom(property, next, writing, {}));
      return base;
    }
  }
  const struct = toStruct(base, name);
  const count = countOf(struct.dims);
  if (!args && count > 1)
    throw new InputError(`the field '${name}' of ${describe(struct)} needs a subscript to be assigned`);
  const [position, dims] = args ? placeOne(struct, args) : [0, count === 1 ? struct.dims : SCALAR];
  const result = ownStruct(struct, holder);
  const old = dims === result.dims ? result.fields.get(name)?.[position] : undefined;
  const item = writeFrom(old ?? EMPTY, next, writing, result);
  fieldItems(ownStruct(result, holder, dims), name)[position] = item;
  return result;
}

function writeBraces(base: Value, args: readonly Value[], next: number, writing: Writing, holder: object): Value {
  if (base instanceof StringArray && next === writing.subscripts.length)
    return assignArray(base, args, writing.value ?? EMPTY, holder);
  const cell = base instanceof Cell ? base : isEmpty(base) ? new Cell([0, 0], []) : undefined;
  if (!cell) throw new InputError(`${describe(base)} is not a cell, so it cannot be assigned with {}`);
  const [position, dims] = placeOne(cell, args);
  const result = ownCell(cell, holder);
  const item = writeFrom(dims === result.dims ? itemAt(result, position) : EMPTY, next, writing, result);
  return assignItems(result, { positions: [position], dims }, [item]);
}

/** What a deletion leaves is new, and so the holder's, unless it is the `original` itself. */
function ownedBy(holder: object, rest: Value, original: Value): Value {
  if (rest !== original && (rest instanceof Tensor || rest instanceof Cell || rest instanceof Struct))
    rest.owner = holder;
  return rest;
}

function writeFrom(base: Value, at: number, writing: Writing, holder: object): Value {
  const { subscripts, value } = writing;
  if (at === subscripts.length) return value ?? EMPTY;
  if (base instanceof MatlabObject) {
    if (!base.write) throw new InputError(`a part of ${describe(base)} cannot be assigned`);
    return base.write(subscripts.slice(at), value ?? EMPTY);
  }
  const subscript = subscripts[at];
  if (subscript.kind === 'field') return writeField(base, undefined, subscript.name, at + 1, writing, holder);
  const { args } = subscript;
  if (subscript.kind === 'brace') return writeBraces(base, args, at + 1, writing, holder);
  const following = subscripts[at + 1];
  if (!following && value !== null) return assignArray(base, args, value, holder);
  if (!following) return deleteOne(base, args, holder) ? base : ownedBy(holder, deleteElements(base, args), base);
  if (following.kind === 'field') return writeField(base, args, following.name, at + 2, writing, holder);
  if (following.kind === 'paren') throw new InputError('an assignment cannot have two () subscripts in a row');
  return assignArray(base, args, writeFrom(peekTarget(base, [subscript]), at + 1, writing, {}), holder);
}

/**
 * `base` after the assignment of `value` (null deletes) through `subscripts`; in place as far as `holder` owns it. An
 * array grows only after the inner assignment has succeeded, so that an error leaves it as it was.
 */
export function writeThrough(
  base: Value | undefined,
  subscripts: readonly Subscript[],
  value: Value | null,
  holder: object = {},
  runtime?: Runtime,
): Value {
  return writeFrom(base ?? EMPTY, 0, { subscripts, value, runtime }, holder);
}

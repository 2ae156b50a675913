import { InputError } from '../diagnostics/errors.js';
import { encodeJson } from '../io/json.js';
import { concatenate } from '../matlab/arrays/concatenate.js';
import { withDims } from '../matlab/arrays/indexing.js';
import { sameDims } from '../matlab/arrays/subscripts.js';
import { type Signatures, namedOptions, numberOr } from '../matlab/builtins/signature.js';
import { validName } from '../matlab/builtins/text/construction.js';
import {
  EMPTY,
  cellColumn,
  className,
  columnVector,
  dimsOf,
  fromText,
  isEmpty,
  struct,
  toText,
  trimDims,
} from '../matlab/convert.js';
import { Struct, type Value } from '../matlab/values.js';

const DEEPEST = 400;

function jsonencode([value, ...args]: Value[]): Value {
  const text = encodeJson(value);
  const isPretty = numberOr(namedOptions('jsonencode', args, ['prettyprint']).get('prettyprint'), 0);
  return fromText(isPretty ? JSON.stringify(JSON.parse(text), null, 2) : text);
}

function jsondecode([text]: Value[]): Value {
  let parsed: unknown;
  try {
    parsed = JSON.parse(toText(text, 'the JSON'));
  } catch (error) {
    throw error instanceof SyntaxError ? new InputError(`jsondecode: ${error.message}`) : error;
  }
  return decode(parsed, 0);
}

function decode(json: unknown, depth: number): Value {
  if (depth > DEEPEST) throw new InputError('jsondecode: the text is nested too deeply');
  if (typeof json === 'number' || typeof json === 'boolean') return json;
  if (typeof json === 'string') return fromText(json);
  if (json === null) return EMPTY;
  if (Array.isArray(json)) return decodeList(json, depth);
  return struct(
    Object.entries(json as object).map(([name, member]) => [validName(name), decode(member, depth + 1)] as const),
  );
}

/** Members of one class and size stack into an array, the first index outermost; others make a cell. */
function decodeList(list: readonly unknown[], depth: number): Value {
  if (list.length === 0) return EMPTY;
  if (list.every((item) => item === null || typeof item === 'number'))
    return columnVector(list.map((item) => item ?? NaN));
  const items = list.map((item) => decode(item, depth + 1));
  const kindOf = (value: Value, i: number): string =>
    `${className(value)} ${Array.isArray(list[i])} ${value instanceof Struct ? [...value.fields.keys()].join() : ''}`;
  const [first] = items;
  const isAlike = items.every(
    (item, i) => kindOf(item, i) === kindOf(first, 0) && sameDims(dimsOf(item), dimsOf(first)),
  );
  if (!isAlike || isEmpty(first) || ['char', 'cell'].includes(className(first))) return cellColumn(items);
  return concatenate(
    items.map((item) => withDims(item, trimDims([1, ...dimsOf(item)]))),
    0,
  );
}

export const JSON_FUNCTIONS: Signatures = {
  jsonencode: [1, 3, jsonencode],
  jsondecode: [1, 1, jsondecode],
};

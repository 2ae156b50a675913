/** Gives each piece of code the lists of names in the form that its author had: cells, or Dynare 4's char matrices. */
import type { FunctionDefinition } from '../../../grammar/matlab/syntax-tree.js';
import { SaddlepathError } from '../../diagnostics/errors.js';
import { charMatrix, isChar, isText, textColumn, toTexts } from '../../matlab/convert.js';
import { engineOf } from '../../matlab/engine.js';
import type { CodeFile } from '../../matlab/functions/callable.js';
import { UserFunction } from '../../matlab/functions/user-function.js';
import type { Runtime } from '../../matlab/runtime.js';
import { Cell, type Value } from '../../matlab/values.js';
import { type Evidence, type Read, findNameUses, isNameList } from './name-uses.js';

type Form = 'chars' | 'cell' | 'as-stored';

const createFindings = (): WeakMap<CodeFile, ReadonlyMap<Read, Evidence>> => new WeakMap();

function definitionOf(runtime: Runtime, name: string, file: CodeFile): FunctionDefinition | undefined {
  try {
    const callable = engineOf(runtime).functions.find(name, file);
    return callable instanceof UserFunction ? callable.definition : undefined;
  } catch (error) {
    // A file that does not parse is reported if it is ever called.
    if (error instanceof SaddlepathError) return undefined;
    throw error;
  }
}

/**
 * The form changes only on proof, so code that runs in Dynare 5 sees what it sees there. A read with no proof of its
 * own follows its file, if all the proofs there are for char matrices.
 */
function formFor(read: Read, file: CodeFile, runtime: Runtime): Form {
  const findings = runtime.state(createFindings);
  const reads = findings.get(file) ?? findNameUses(file.program.body, (name) => definitionOf(runtime, name, file));
  findings.set(file, reads);
  const own = reads.get(read);
  if (own?.needsCell) return 'cell';
  if (own?.needsChars) return 'chars';
  if (own?.suggestsCell) return 'as-stored';
  const all = [...reads.values()];
  return all.some(({ needsChars }) => needsChars) && !all.some(({ needsCell }) => needsCell) ? 'chars' : 'as-stored';
}

function convert(list: Value, form: Form, runtime: Runtime): Value {
  if (form === 'cell' && isChar(list)) return textColumn(toTexts(list));
  if (form !== 'chars' || !(list instanceof Cell) || !list.items.every(isText)) return list;
  runtime.warn('this code reads a list of names as a char matrix, as in Dynare 4, and gets it so', 'char-names');
  return charMatrix(toTexts(list));
}

/** The form is chosen at the first read, when the script has set its folder and path. */
export function nameListView(read: Read, file: CodeFile, runtime: Runtime): ((list: Value) => Value) | undefined {
  if (!isNameList(read)) return undefined;
  let form: Form | undefined;
  let last: { list: Value; seen: Value } | undefined;
  return (list) => {
    if (last?.list !== list) last = { list, seen: convert(list, (form ??= formFor(read, file, runtime)), runtime) };
    return last.seen;
  };
}

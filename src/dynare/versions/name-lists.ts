/** Gives each piece of code the lists of names in the form that its author had: cells, or Dynare 4's char matrices. */
import type { FunctionDefinition } from '../../../grammar/matlab/syntax-tree.js';
import { SaddlepathError } from '../../diagnostics/errors.js';
import { charMatrix, isChar, isText, textColumn, toTexts } from '../../matlab/convert.js';
import { engineOf } from '../../matlab/engine.js';
import type { CodeFile } from '../../matlab/functions/callable.js';
import { UserFunction } from '../../matlab/functions/user-function.js';
import type { Runtime } from '../../matlab/runtime.js';
import { Cell, type Value } from '../../matlab/values.js';
import { type FormEvidence, type Read, findNameUses, isNameList } from './name-uses.js';

type Form = 'chars' | 'cell' | 'as-stored';

const createFindings = (): WeakMap<CodeFile, ReadonlyMap<Read, FormEvidence>> => new WeakMap();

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
 * A list is converted only where its use would be an error in the stored form, so code for Dynare 5 is unaffected. A
 * read that suits both forms gets a char matrix if other reads in its file need one, and none needs a cell.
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

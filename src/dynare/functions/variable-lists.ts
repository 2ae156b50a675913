import { InputError } from '../../diagnostics/errors.js';
import { didYouMean } from '../../diagnostics/nearest.js';
import { family } from '../../matlab/builtins/signature.js';
import { rowVector, toTexts } from '../../matlab/convert.js';
import type { Value } from '../../matlab/values.js';

/** `[indices, count, kept] = varlist_indices(some, all)`. A repeated name counts once; no names stand for all. */
function varlistIndices([some, all]: Value[]): Value[] {
  const known = toTexts(all, 'the list of all names').map((name) => name.trim());
  const listed = toTexts(some, 'the names').flatMap((name) => name.trim() || []);
  const names = listed.length > 0 ? listed : known;
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw new InputError(`'${unknown}' is not in the list of variables`, { hint: didYouMean(unknown, known) });
  const kept = [...names.keys()].filter((k) => names.indexOf(names[k]) === k);
  return [rowVector(kept.map((k) => known.indexOf(names[k]) + 1)), kept.length, rowVector(kept.map((k) => k + 1))];
}

export const VARIABLE_LISTS = family('Dynare: helpers', { varlist_indices: [2, 2, varlistIndices] });

import type { Dialect } from '../../matlab/dialect.js';
import { watchedFieldView } from '../workspace/field-reads.js';
import { standInForDriver } from './generated-files.js';
import { nameListView } from './name-lists.js';

/** Lets MATLAB code that was written for Dynare 4 run beside later code, and notices when some results are read. */
export const DYNARE_DIALECT: Dialect = {
  view: (read, file, runtime) => nameListView(read, file, runtime) ?? watchedFieldView(read, runtime),
  standIn: standInForDriver,
};

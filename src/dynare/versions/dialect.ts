import type { Dialect } from '../../matlab/dialect.js';
import { standInForDriver } from './generated-files.js';
import { nameListView } from './name-lists.js';

/** What lets MATLAB code that was written for Dynare 4 run beside code for later versions. */
export const DYNARE_DIALECT: Dialect = { view: nameListView, standIn: standInForDriver };

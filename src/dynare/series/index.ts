/** Dynare's classes for dates and time series. Code outside this folder imports them from here. */
import { parsePeriod } from '../../io/data/period.js';
import { MANY, family } from '../../matlab/builtins/signature.js';
import { isText, toText } from '../../matlab/convert.js';
import type { BuiltinFamily } from '../../matlab/runtime.js';
import { Dates, makeDates } from './dates.js';
import { makeDseries } from './dseries-constructor.js';
import { Dseries } from './dseries.js';

export { toPeriod } from './date-list.js';
export { Dates } from './dates.js';
export { DseriesObject } from './dseries-object.js';
export { datasetOfDseries, dseriesOf } from './dseries-constructor.js';
export { Dseries } from './dseries.js';

export const TIME_SERIES: BuiltinFamily = family('Dates and time series', {
  dates: [0, MANY, makeDates],
  dseries: [0, 4, makeDseries],
  isdates: [1, 1, ([value]) => value instanceof Dates],
  isdseries: [1, 1, ([value]) => value instanceof Dseries],
  isdate: [1, 1, ([value]) => value instanceof Dates || (isText(value) && parsePeriod(toText(value)) !== undefined)],
});

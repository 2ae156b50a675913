/** The fields of `oo_` that hold decompositions in real time. */
import type { Vintages } from '../../analysis/decomposition/realtime.js';
import { struct } from '../../matlab/convert.js';
import type { Value } from '../../matlab/values.js';
import { stackedTensor } from './tensors.js';

export function vintagesStruct({ pool, saved }: Partial<Vintages>): Value {
  const fields = [...(saved ?? [])].map(
    ([length, decomposition]) => [`time_${length}`, stackedTensor(decomposition)] as const,
  );
  return struct(pool ? [...fields, ['pool', stackedTensor(pool)]] : fields);
}

// The typed results and fields have real types: each wrong use below is an error.
import { type ComputedKinds, type TypedFields, run, typedFields } from 'saddlepath';

const results = await run('model.mod', { historyLimit: Infinity });
const { M_, oo_, options_ } = typedFields(results);

export const deviation: number | undefined = results.moments?.standardDeviation.y;
export const rule: number[][] | undefined = oo_.dr?.ghx;
export const counts: number[] = [M_.endo_names.length, options_.order];
export const means = results.history?.map(({ kind, value }) => (kind === 'posterior' ? value.parameters.rho.mean : 0));

// @ts-expect-error -- the file may compute no moments
export const unchecked = results.moments.mean;
// @ts-expect-error -- misspelt
export const misspelt = results.moments?.means;
// @ts-expect-error -- only some kinds have this member
export const unnarrowed = results.history?.[0].value.mean;
// @ts-expect-error -- a list, even in a model of one variable
export const alone: number = oo_.steady_state;
// @ts-expect-error -- not a field
export const absent = M_.endo_name;

/** True if T is `any`, or has it at any depth. */
type HasAny<T> = 0 extends 1 & T
  ? true
  : T extends readonly (infer Item)[]
    ? HasAny<Item>
    : T extends object
      ? { [Key in keyof T]-?: HasAny<T[Key]> }[keyof T]
      : never;

export const noAny: [HasAny<ComputedKinds | TypedFields>] extends [never] ? 'none' : 'some' = 'none';
export const seesAny: HasAny<Pick<typeof results, 'oo_'>> = true;

// A program written against the first release. It must always compile as it stands: add to it, and change nothing.
import { type Fields, type Results, type RunOptions, type Values, run } from 'saddlepath';

const options: RunOptions = { defines: { N: 2 } };
let results = await run('model.mod', options);
const { M_, oo_, options_, workspace } = results;

// Any field, at any depth, as any type, with no check for its presence.
export const alone: number = oo_.steady_state;
export const several: number[] = oo_.steady_state;
export const withGaps: (number | null)[] = oo_.mean;
export const variance: number = oo_.var[0][0] * oo_.dr.ghx + M_.Sigma_e;
export const response: string = oo_.irfs.y_e.map((value: number) => value.toFixed(2)).join();
export const mean: Values = oo_.posterior_mean.parameters;
export const own: string = oo_.my_field.deep[3] + workspace.x + options_['or' + 'der'];
export const isPruned: boolean = options_.pruning === 1;
export const names: string[] = Object.entries(M_).map(([name, value]) => name + value.length);

// Fields can be written, deleted, and passed for one another.
oo_.mean = 'changed';
delete M_.fname;
export const all: Fields[] = [M_, oo_, options_];
export const swapped: Results['M_'] = oo_;
export const plain: Record<string, unknown> = oo_;

// Results can be made by hand, extended, and stand in for those of a run.
const made: Results = { format: 1, M_: {}, oo_: { dr: 1 }, options_: {}, workspace: {}, output: '', warnings: [] };
results = made;
export const mock: typeof run = async () => made;

export interface Labelled extends Results {
  readonly label: string;
  readonly oo_: { mean: string };
}
export const labelled: Labelled = { ...results, label: 'a', oo_: { mean: '' } };

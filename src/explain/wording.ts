import type { Model } from '../model/model.js';

/** A number with few enough digits for a sentence. */
export function short(value: number, digits = 4): string {
  return String(Number(value.toPrecision(digits))).replace('Infinity', 'Inf');
}

/** An auxiliary variable for a long lead or lag is named after the user's variable that it stands for. */
export function userName({ endogenous, auxiliary }: Model, index: number): string {
  return (auxiliary.find(({ symbol }) => symbol.index === index)?.holds?.symbol ?? endogenous[index]).name;
}

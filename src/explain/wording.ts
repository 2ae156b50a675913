/** A number with few enough digits for a sentence. */
export function short(value: number, digits = 4): string {
  return String(Number(value.toPrecision(digits))).replace('Infinity', 'Inf');
}

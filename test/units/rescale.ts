// Writes one model in any units. A template marks each equation and value, and `rescale` fills in the rest:
//
//   model; {{ y = rho*y(-1) + e }}; end;      with y in units of 1e3, becomes  w*((1e3*y)) = w*(rho*(1e3*y(-1)) + …)
//   initval; [[ y = 2*k ]]; end;              becomes  y = (2*(u*k))/1e3;      so too in steady_state_model and endval
//   shocks; var e; stderr <<e: 0.01>>; end;   becomes  (0.01)/u, an amount of e in its new units
//
// So a name of the rescaled model times `unitOf(exponents, name)` is that name of the plain one.
import fc from 'fast-check';

/** Powers of ten. A name or an equation that has none keeps its units. */
export interface Exponents {
  readonly names: Readonly<Record<string, number>>;
  readonly equations: readonly number[];
}

export const PLAIN: Exponents = { names: {}, equations: [] };

export function unitOf({ names }: Exponents, name: string): number {
  return Number(`1e${names[name] ?? 0}`);
}

/** The names after `var`, `varexo` and `varexo_det`, before the model block. */
export function declaredNames(template: string): string[] {
  const head = template.slice(0, template.search(/\bmodel\b/));
  return [...head.matchAll(/\bvar(?:exo(?:_det)?)?\s+([^;]+);/g)].flatMap(([, list]) => list.trim().split(/[\s,]+/));
}

/** An independent power of ten, from -`largest` to `largest`, for each variable, shock and equation. */
export function anyExponents(template: string, largest = 12): fc.Arbitrary<Exponents> {
  const exponent = fc.noBias(fc.integer({ min: -largest, max: largest }));
  const count = template.split('{{').length - 1;
  return fc.record({
    names: fc.record(Object.fromEntries(declaredNames(template).map((name) => [name, exponent]))),
    equations: fc.array(exponent, { minLength: count, maxLength: count }),
  });
}

export function rescale(template: string, exponents: Exponents = PLAIN): string {
  const names = new Set(declaredNames(template));
  const unit = (name: string) => `1e${exponents.names[name] ?? 0}`;
  const inPlainUnits = (text: string) =>
    text.replace(/\b([a-z_]\w*)(\([+-]?\d+\))?/gi, (whole, name) =>
      names.has(name) ? `(${unit(name)}*${whole})` : whole,
    );
  let equation = 0;
  return template
    .replace(/\{\{(.*?)=(.*?)\}\}/g, (_, left, right) => {
      const weight = `1e${exponents.equations[equation++] ?? 0}`;
      return `${weight}*(${inPlainUnits(left)}) = ${weight}*(${inPlainUnits(right)})`;
    })
    .replace(/\[\[\s*([\w()-]+)\s*=(.*?)\]\]/g, (_, target, value) => {
      return `${target} = (${inPlainUnits(value)})/${unit(target.replace(/\(.*/, ''))}`;
    })
    .replace(/<<\s*(\w+)\s*:(.*?)>>/g, (_, name, amount) => `((${amount})/${unit(name)})`);
}

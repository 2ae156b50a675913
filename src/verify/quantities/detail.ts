/** The `detail` cell. */
import type { Session } from '../../commands/core/session.js';
import { InputError } from '../../diagnostics/errors.js';
import { didYouMean } from '../../diagnostics/nearest.js';
import { fieldAt, toText, toTexts } from '../../matlab/convert.js';
import { Struct, type Value } from '../../matlab/values.js';
import type { ModelSymbol } from '../../model/symbols.js';
import { type Query, keyOf } from '../expected/query.js';

export function requireNoDetail({ quantity, detail }: Query): void {
  if (detail !== '') throw new InputError(`${quantity} takes no detail, but the row has '${detail}'`);
}

export function parseLag(detail: string): number {
  const match = /^(?:lag\s*=?\s*)?([1-9]\d*)$/i.exec(detail);
  if (match) return Number(match[1]);
  throw new InputError(`the detail must be a lag, such as 'lag 2', not '${detail}'`);
}

/** Splits `e; period 4` into the shock and the period. */
export function splitPeriod(detail: string): { subject: string; period?: number } {
  const match = /^(.*?)(?:[\s;,]+(?:at\s+)?(?:period|horizon)\s*=?\s*|\s*[;,]\s*)(\d+)$/is.exec(detail);
  if (!match) return { subject: detail };
  if (Number(match[2]) === 0) throw new InputError('periods count from 1, which is the impact');
  return { subject: match[1], period: Number(match[2]) };
}

/** The shocks of `e1+e2`, where a term may also be the label of a group. */
export function parseShocks(session: Session, text: string): ModelSymbol[] {
  if (text === '') throw new InputError('the detail must name a shock');
  const groups = shockGroups(session);
  const named = (term: string): string[] | undefined => {
    if (session.model.symbols.get(term)?.kind === 'exogenous') return [term];
    const found = groups.filter(({ label }) => keyOf(label) === keyOf(term));
    if (new Set(found.map(({ shocks }) => shocks.toSorted().join())).size > 1)
      throw new InputError(`several shock groups have the label '${term}'`);
    return found[0]?.shocks;
  };
  const required = (term: string): string[] => {
    const found = named(term);
    if (found) return found;
    const known = [...session.model.exogenous.map(({ name }) => name), ...groups.map(({ label }) => label)];
    const hint = didYouMean(term, known) ?? 'a shock_groups block must stand before stoch_simul';
    throw new InputError(`'${term}' is neither a shock nor a group of shocks`, { hint });
  };
  const names = named(text) ?? text.split('+').flatMap((term) => required(term.trim()));
  if (new Set(names).size < names.length) throw new InputError(`'${text}' counts a shock twice`);
  return names.map((name) => session.symbol(name, 'exogenous'));
}

function shockGroups({ M }: Session): { label: string; shocks: string[] }[] {
  const members = (value: Value | undefined): Value[] =>
    value instanceof Struct ? [...value.fields.values()].flat() : [];
  return members(M.get('shock_groups'))
    .flatMap(members)
    .flatMap((group) => {
      const [label, shocks] = [fieldAt(group, ['label']), fieldAt(group, ['shocks'])];
      return label && shocks ? [{ label: toText(label), shocks: toTexts(shocks) }] : [];
    });
}

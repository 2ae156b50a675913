import type { Model } from './model.js';

/** Stored chains hold a checksum of these fields in the parser's order, so neither the list nor that order may change. */
const CONTENT_FIELDS = new Set(
  `items steadyState kind tags left right name value text quoted declares args lag operand first rest operator
   targets period`.split(/\s+/),
);

/** The model block and the steady_state_model block as a text that does not depend on their layout or comments. */
export function writtenContent({ items, steadyState }: Pick<Model['written'], 'items' | 'steadyState'>): string {
  return JSON.stringify({ items, steadyState }, function (key, value: unknown) {
    return key === '' || Array.isArray(this) || CONTENT_FIELDS.has(key) ? value : undefined;
  });
}

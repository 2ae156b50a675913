import { rangeAt } from '../text-range.js';
import { type Block, type Declaration, type Expression, type Name, operandsOf } from './syntax-tree.js';

const DECLARING_TAGS = new Map([
  ['endogenous', 'var'],
  ['exogenous', 'varexo'],
  ['parameter', 'parameters'],
]);

/** What a model block declares by itself, with `c|e` in an equation or `[endogenous='c']` before one. */
export function declarationsInModel(block: Block<'equations'>): Declaration[] {
  const declarations: Declaration[] = [];
  const declare = (keyword: string | undefined, { name, offset }: Pick<Name, 'name' | 'offset'>): void => {
    const range = rangeAt(offset, name.length);
    if (keyword)
      declarations.push({
        kind: 'declaration',
        keyword,
        options: [],
        names: [{ name, ...range, attributes: [] }],
        ...range,
      });
  };
  const visit = (expression: Expression): void => {
    if (expression.kind === 'name') declare(expression.declares, expression);
    else operandsOf(expression).forEach(visit);
  };
  for (const item of block.lines) {
    if (item.kind === 'local') {
      visit(item.value);
      continue;
    }
    for (const { name, value } of item.tags) {
      if (value)
        declare(DECLARING_TAGS.get(name.text.toLowerCase()), {
          name: value.text,
          offset: value.offset + Number(value.quoted ?? false),
        });
    }
    visit(item.left);
    if (item.right) visit(item.right);
  }
  return declarations;
}

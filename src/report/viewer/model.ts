import katex from 'katex';
import type { DisplayedEquation } from '../latex/model.js';
import { safeMath } from '../latex/safe-math.js';
import type { DescribedSymbol, ModelDescription } from '../page/content.js';
import { counted, listing, make } from './dom.js';
import { whenNear } from './lazy.js';

/** A longer list starts folded, so that the results come first. */
const MOST_UNFOLDED = 25;
/** In characters of TeX. KaTeX would hold up the page for longer ones. */
const LONGEST_EQUATION = 30_000;
/** Without its braces, `{x^a}_t` has its date under the superscript and not after it. */
const RAISED_NAME = /(?<![a-zA-Z}^_])\{((?:\\[a-zA-Z]+|\w)\^(?:\{[^{}]*\}|\\[a-zA-Z]+|[\w*]))\}_/g;

function typeset(tex: string, element: HTMLElement): HTMLElement {
  const macros = { '\\euro': '\\text{€}', '\\mbox': '\\text{#1}', '\\ensuremath': '\\TextOrMath{$#1$}{#1}' };
  try {
    katex.render(tex, element, { trust: false, strict: 'ignore', maxSize: 10, maxExpand: 100_000, macros });
  } catch {
    element.replaceChildren(make('code', tex));
  }
  return element;
}

function equationRow({ tex, tags }: DisplayedEquation, number: string): HTMLElement {
  const caption = tags.map(([key, value]) => (key === 'name' ? value : [key, value].filter(Boolean).join(': ')));
  const formula = whenNear(make('div.formula'), (element) => {
    if (tex.length > LONGEST_EQUATION) element.append(make('span.note', 'This equation is too long to typeset.'));
    else typeset(`\\displaystyle ${tex.replace(RAISED_NAME, '$1_')}`, element);
    // A formula that is too wide and cannot be broken is set in smaller type.
    const fit = element.clientWidth / element.scrollWidth;
    if (fit < 0.99) element.style.fontSize = `${Math.max(0.65, 0.98 * fit)}em`;
  });
  return make(
    'div.equation',
    caption.length > 0 && make('div.tag', caption.join(' · ')),
    formula,
    make('div.number', number),
  );
}

function equationList(equations: readonly DisplayedEquation[]): HTMLElement {
  const list = make(
    'details.equations',
    make('summary', counted(equations.filter(({ numbered }) => numbered).length, 'equation')),
  );
  let count = 0;
  for (const equation of equations) list.append(equationRow(equation, equation.numbered ? `(${++count})` : ''));
  list.toggleAttribute('open', equations.length <= MOST_UNFOLDED);
  return list;
}

function symbolList(symbols: readonly DescribedSymbol[], noun: string): HTMLElement {
  const row = ({ name, tex, longName }: DescribedSymbol): (HTMLElement | string)[] => [
    make('code', name),
    typeset(safeMath(tex), make('span')),
    longName === name ? '' : longName,
  ];
  const list = whenNear(make('div.symbols'), (element) => element.append(listing(symbols.map(row))));
  return make('details', make('summary', counted(symbols.length, noun)), list);
}

export function modelView({ equations, variables, shocks, parameters }: ModelDescription): HTMLElement {
  return make(
    'div.card.model',
    equations ? equationList(equations) : make('p.note', 'The equations are those of the model before.'),
    variables.length > 0 && symbolList(variables, 'variable'),
    shocks.length > 0 && symbolList(shocks, 'shock'),
    parameters.length > 0 && symbolList(parameters, 'parameter'),
  );
}

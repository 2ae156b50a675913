/** All styling is in attributes, which slide and drawing programs read better than style sheets. */
import { type TextRun, xmlText } from './text.js';

export const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';

export type SvgAttributes = Readonly<Record<string, string | number | undefined>>;

export function setAttributes<T extends Element>(element: T, attributes: SvgAttributes): T {
  for (const [name, value] of Object.entries(attributes))
    if (value !== undefined) element.setAttribute(name, String(value));
  return element;
}

export function addShape(parent: Element, name: string, attributes: SvgAttributes = {}): SVGElement {
  return parent.appendChild(setAttributes(parent.ownerDocument.createElementNS(SVG_NAMESPACE, name), attributes));
}

export function addText(
  parent: Element,
  runs: readonly TextRun[],
  size: number,
  attributes: SvgAttributes,
): SVGElement {
  const element = addShape(parent, 'text', { 'font-size': size, ...attributes });
  let raised = 0;
  for (const { text, level } of runs) {
    const dy = level === raised ? undefined : Number(((raised - level) * 0.3 * size).toFixed(2));
    addShape(element, 'tspan', { dy, 'font-size': level ? 0.75 * size : undefined }).textContent = xmlText(text);
    raised = level;
  }
  return element;
}

const escaped = (text: string): string =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;').replaceAll('"', '&quot;');

function markup(node: Node): string {
  if (node.nodeType !== node.ELEMENT_NODE) return escaped(xmlText(node.textContent ?? ''));
  const { localName, attributes, childNodes } = node as Element;
  const pairs = [...attributes].map(({ name, value }) => ` ${name}="${escaped(value)}"`);
  return `<${localName}${pairs.join('')}>${[...childNodes].map(markup).join('')}</${localName}>`;
}

/** The same text from a browser's DOM and from linkedom's, which has no XML serialiser. */
export function svgFile(svg: SVGSVGElement): string {
  return `<?xml version="1.0" encoding="UTF-8"?>\n${markup(svg).replace('<svg', `<svg xmlns="${SVG_NAMESPACE}"`)}\n`;
}

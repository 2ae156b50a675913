import { spellSigns } from './signs.js';

const WORDS: ReadonlyMap<string, string> = new Map([
  ['\\', '\\textbackslash{}'],
  ['~', '\\textasciitilde{}'],
  ['^', '\\textasciicircum{}'],
  ['<', '\\textless{}'],
  ['>', '\\textgreater{}'],
  ['|', '\\textbar{}'],
]);

/** Text that LaTeX prints as it stands. Brackets are braced, or `\\` would take a row's first one for its argument. */
export function escapeText(text: string): string {
  const escaped = text
    .replace(/[\\~^<>|#$%&_{}[\]]/g, (sign) => WORDS.get(sign) ?? ('[]'.includes(sign) ? `{${sign}}` : `\\${sign}`))
    .replace(/\s+/g, (space) => (space.includes('\n') ? ' ' : space));
  return spellSigns(escaped, (command) => `$${command}$`);
}

/** A name of letters, digits and underscores, in mathematics. */
export function escapeName(name: string): string {
  return name.replace(/[#$%&_{}]/g, '\\$&');
}

/** Text in a figure. SVG has no mathematics, so the TeX in a script's labels becomes Unicode and shifted pieces. */
import { SIGNS } from '../latex/signs.js';

export interface TextRun {
  readonly text: string;
  /** 1 for a superscript, -1 for a subscript. */
  readonly level: number;
}

const ACCENTS = new Map(
  Object.entries({ hat: '\u0302', tilde: '\u0303', bar: '\u0304', line: '\u0304', dot: '\u0307' }),
);
const ACCENT = /\\(?:wide|over)?(hat|tilde|bar|line|dot)\b\s*(?:\{\s*(\\[a-zA-Z]+|\w)\s*\}|(\\[a-zA-Z]+|\w))/g;
const STYLE =
  /\\(?:fontsize|fontname|color)\{[^}]*\}|\\(?:math(?:rm|it|bf|cal|bb)|text(?:rm|it|bf)?|left|right)\b|\\(?:bf|it|rm) ?/g;
const TOKEN = /\\([a-zA-Z]+)|\\(.)|[^]/gu;

export function plainRuns(text: string): TextRun[] {
  return [{ text, level: 0 }];
}

/** A name such as `output_gap` is left alone, where MATLAB would lower its `g`. */
export function texRuns(source: string): TextRun[] {
  if (!/[\\${^]|_\w\b/.test(source)) return plainRuns(source);
  const text = source
    .replace(STYLE, '')
    .replace(ACCENT, (_, kind: string, braced?: string, bare?: string) => `${braced ?? bare}${ACCENTS.get(kind)}`);
  const hasMathematics = /\$.*\$/.test(text);
  const runs: TextRun[] = [];
  const levels = [0];
  let next: number | undefined;
  for (const [token, command, escaped] of text.matchAll(TOKEN)) {
    if (token === '^' || token === '_') next = token === '^' ? 1 : -1;
    else if (token === '}') levels.length = Math.max(1, levels.length - 1);
    else if (token !== '$' || !hasMathematics) {
      const level = next ?? levels[levels.length - 1];
      next = undefined;
      if (token === '{') levels.push(level);
      else append(runs, command ? (SIGNS.get(command) ?? token) : (escaped?.replace(/[,;:]/, ' ') ?? token), level);
    }
  }
  return runs;
}

function append(runs: TextRun[], text: string, level: number): void {
  const before = runs.at(-1)?.level === level ? runs.pop()?.text : '';
  runs.push({ text: before + text, level });
}

export function textOfRuns(runs: readonly TextRun[]): string {
  return xmlText(runs.map(({ text }) => text).join(''));
}

/** Without the characters that XML forbids. */
export function xmlText(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ');
}

/** Close to Helvetica's. An estimate, so that a figure is laid out alike with and without a browser. */
export function textWidth(text: string, size: number): number {
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  return size * (0.55 * text.length - 0.26 * count(/[ijlftr .,:;()|!'-]/g) + 0.17 * count(/[A-Zmw%]/g));
}

export function shortened(runs: readonly TextRun[], size: number, room: number): readonly TextRun[] {
  const text = textOfRuns(runs);
  const width = textWidth(text, size);
  if (width <= room) return runs;
  return plainRuns(`${text.slice(0, Math.max(1, Math.floor((text.length * room) / width) - 2)).trimEnd()}…`);
}

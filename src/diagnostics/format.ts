import type { SaddlepathError } from './errors.js';
import type { SourceLocation } from './source.js';

const EXCERPT_WIDTH = 160;
const LONGEST_TRAIL = 12;
/** Bold red and bold magenta, which can be read on light and on dark backgrounds. */
const COLOURS = { error: '1;31', warning: '1;35' };

export function formatLocation({ file, line, column }: SourceLocation): string {
  return `${file}:${line}:${column}`;
}

/** `file:line:column: severity: message`, then the source line with the range underlined. */
export function formatDiagnostic(
  severity: keyof typeof COLOURS,
  message: string,
  location?: SourceLocation,
  inColour = false,
): string {
  const label = inColour ? `\x1b[${COLOURS[severity]}m${severity}:\x1b[0m` : `${severity}:`;
  const text = visible(message);
  if (!location) return `${label} ${text}\n`;
  return `${formatLocation(location)}: ${label} ${text}\n${excerpt(location)}`;
}

export function formatError(error: SaddlepathError, inColour = false): string {
  const { message, location, equation, notes, hint, others } = error;
  const trail = [...error.trail];
  for (let from = (trail.at(-1)?.location ?? location)?.includedFrom; from; from = from.includedFrom)
    trail.push({ relation: 'included from', location: from });
  const lines = [
    ...(equation === undefined ? [] : [`in the equation [${equation}]`]),
    ...trail.slice(0, LONGEST_TRAIL).map((step) => `${step.relation} ${formatLocation(step.location)}`),
    ...(trail.length > LONGEST_TRAIL ? [`and ${trail.length - LONGEST_TRAIL} more`] : []),
    ...notes.map((note) => `note: ${note}`),
    ...(hint ? [`hint: ${hint}`] : []),
  ];
  const first =
    formatDiagnostic('error', message, location, inColour) + lines.map((line) => `  ${visible(line)}\n`).join('');
  return first + others.map((other) => formatError(other, inColour)).join('');
}

/** A message may quote the user's file, whose control characters a terminal would obey. */
function visible(text: string): string {
  const code = (character: string): string => character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
  return text.replace(/(?![\n\t])\p{Cc}/gu, (character) => `U+${code(character)}`);
}

function excerpt({ sourceLine, line, column, endLine = line, endColumn = column }: SourceLocation): string {
  const start = column > EXCERPT_WIDTH ? column - EXCERPT_WIDTH / 2 : 0;
  const shown = sourceLine.slice(start, start + EXCERPT_WIDTH).replace(/\p{Cc}/gu, ' ');
  if (!shown.trim()) return '';
  const text = shown.trimEnd();
  const from = Math.max(0, column - 1 - start);
  const to = endLine > line ? text.length : Math.min(text.length, endColumn - 1 - start);
  return `    ${text}\n    ${' '.repeat(from)}${'^'.padEnd(to - from, '~')}\n`;
}

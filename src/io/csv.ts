/**
 * Text in the CSV files that we write. A spreadsheet runs a field that starts with =, +, - or @ as a formula. An
 * apostrophe before it keeps it text, and our readers take that apostrophe off again.
 */

/** A number or a bare sign is no formula. Text that already looks protected gets one more apostrophe, to stay as it is. */
const FORMULA = /^(?![-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$|-Inf$|[-+]$)'*(\s*[=+\-@]|[\t\r])/i;
const QUOTED_NUMBER = /^'[-+][\d.,e+-]*'$/i;

/** One field of text. */
export function csvField(text: string, delimiter = ',', alwaysQuote = false): string {
  const field = FORMULA.test(text) ? `'${text}` : text;
  return alwaysQuote || field !== text || field.includes(delimiter) || /["\r\n]/.test(field)
    ? `"${field.replaceAll('"', '""')}"`
    : field;
}

export function csvText(rows: readonly (readonly string[])[]): string {
  return rows.map((row) => `${row.map((text) => csvField(text)).join(',')}\n`).join('');
}

/** The text of a field that was protected; undefined for any other. */
export function unprotectedText(field: string): string | undefined {
  return field.startsWith("'") && FORMULA.test(field.slice(1)) && !QUOTED_NUMBER.test(field)
    ? field.slice(1)
    : undefined;
}

import type { PageContent } from './content.js';
import { pack } from './packing.js';

/** Forbids the page all outside requests, in case text from a model ever escaped into its markup. */
const POLICY =
  "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; font-src data:; img-src data: blob:; base-uri 'none'; form-action 'none'";

/** The start of the page. The viewer, which the build makes and which is the same for every run, completes it. */
export function pageOpening(content: PageContent, toBase64: (numbers: Float64Array) => string): string {
  const { json, pool } = pack(content);
  const title = content.title.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${title} - Saddlepath</title>
<script type="application/json" id="content">${json}</script>
<script type="application/octet-stream" id="numbers">${toBase64(pool)}</script>
`;
}

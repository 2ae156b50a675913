// Builds dist/report/: the viewer that every page carries, and the renderer that writes figures to files.
import { mkdirSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));
const shared = { absWorkingDir: root, bundle: true, minify: true, metafile: true, write: false, logLevel: 'warning' };

/** The licence of each package that went into a bundle, with equal texts given once. */
export function licences({ metafile }) {
  const used = Object.values(metafile.outputs)
    .flatMap(({ inputs }) => Object.entries(inputs))
    .filter(([, { bytesInOutput }]) => bytesInOutput > 0);
  const folders = new Set(used.flatMap(([path]) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
  const holders = new Map();
  for (const folder of [...folders].sort()) {
    const read = (name) => readFileSync(join(root, folder, name), 'utf8').trim();
    const { name, version, license, author } = JSON.parse(read('package.json'));
    const files = readdirSync(join(root, folder)).filter((file) => /^(licen[sc]e|notice)/i.test(file));
    const text = files.map(read).join('\n\n') || `${license} licence. By ${author?.name ?? author ?? 'its authors'}.`;
    holders.set(text, [...(holders.get(text) ?? []), `${name} ${version}`]);
  }
  return [...holders].map(([text, names]) => `== ${names.join(', ')} ==\n\n${text}\n`).join('\n');
}

/** KaTeX's style sheet, with its fonts inside it in the one format that every browser reads. */
function katexStyle() {
  const folder = join(root, 'node_modules/katex/dist');
  return readFileSync(join(folder, 'katex.min.css'), 'utf8').replaceAll(
    /src:url\((fonts\/[^)]+\.woff2)\)[^;}]*/g,
    (_, font) => `src:url(data:font/woff2;base64,${readFileSync(join(folder, font), 'base64')})`,
  );
}

async function buildViewer(folder) {
  const result = await build({ ...shared, entryPoints: ['src/report/viewer/main.ts'], target: 'es2022' });
  const script = result.outputFiles[0].text;
  if (/<\/script|<!--/i.test(script)) throw new Error('the viewer holds text that would end its script element');
  const notices = `== saddlepath ==\n\n${readFileSync(join(root, 'LICENSE'), 'utf8')}\n${licences(result)}`;
  const html = `<style>${katexStyle()}${readFileSync(join(root, 'src/report/viewer/style.css'), 'utf8')}</style>
</head>
<body>
<noscript>This report is drawn by the JavaScript inside it. It needs no network.</noscript>
<script type="text/plain" id="licences">${notices}</script>
<script>${script}</script>
</body>
</html>
`;
  writeFileSync(join(folder, 'viewer.html'), html);
}

async function buildRenderer(folder) {
  const result = await build({
    ...shared,
    entryPoints: ['src/report/charts/renderer.ts'],
    // The packages' builds for Node read tables from files beside them. Those for browsers hold everything.
    platform: 'browser',
    format: 'cjs',
    target: 'node20',
    loader: { '.ttf': 'binary' },
    external: ['canvas'],
    define: { 'import.meta.url': 'moduleUrl' },
    banner: {
      js: "// Licences: renderer-licences.txt\nconst moduleUrl = require('node:url').pathToFileURL(__filename).href;",
    },
  });
  writeFileSync(join(folder, 'renderer.cjs'), result.outputFiles[0].contents);
  writeFileSync(join(folder, 'renderer-licences.txt'), licences(result));
}

export async function buildReport(outdir) {
  const folder = join(outdir, 'report');
  mkdirSync(folder, { recursive: true });
  await Promise.all([buildViewer(folder), buildRenderer(folder)]);
}

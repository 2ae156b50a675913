// Compiles src/linalg/assembly from AssemblyScript to WebAssembly SIMD.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const folder = fileURLToPath(new URL('../src/linalg/assembly', import.meta.url));
const FLAGS = ['-O3', '--enable', 'simd', '--runtime', 'stub', '--noAssert', '--use', 'abort=', '--importMemory'];

/** The binary. `edit` may change each file's text first. */
export async function assembleKernels(edit = (text, _name) => text) {
  const { default: asc } = await import('assemblyscript/asc');
  let binary;
  const { error, stderr } = await asc.main(['index.ts', '--baseDir', folder, '--outFile', 'kernels.wasm', ...FLAGS], {
    readFile(name, base) {
      const path = resolve(base, name);
      if (!existsSync(path)) return null;
      // TypeScript's tools reject a decorator on a function, so the kernels write `@inline` as a comment line.
      return edit(readFileSync(path, 'utf8').replaceAll(/^\/\/ @inline$/gm, '@inline'), name);
    },
    writeFile: (name, contents) => void (name.endsWith('.wasm') && (binary = contents)),
  });
  if (error) throw new Error(stderr.toString());
  return binary;
}

/** Embeds the WebAssembly in a module, so that loading it needs no file system. Skipped when nothing changed. */
export async function buildKernels() {
  const target = join(folder, '../wasm.generated.ts');
  const hash = createHash('sha256').update(FLAGS.join(' '));
  for (const name of readdirSync(folder).sort()) hash.update(readFileSync(join(folder, name)));
  const header = `// Built from src/linalg/assembly, ${hash.digest('hex')}\n`;
  if (existsSync(target) && readFileSync(target, 'utf8').startsWith(header)) return;
  const encoded = Buffer.from(await assembleKernels()).toString('base64');
  writeFileSync(target, `${header}export const KERNELS_BASE64: string = '${encoded}';\n`);
}

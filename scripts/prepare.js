// What npm runs after it has installed a clone.
import { execSync } from 'node:child_process';
import { existsSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { join } from 'node:path';

// `npm install --global git+URL` hands its flag on to the install in its temporary clone. That one then fetches no build
// tools, and leaves a link to the clone where the package belongs. Both are put right here. It also removes the
// dependencies that were unpacked there, which is why package.json bundles them.
if (!existsSync('node_modules/esbuild')) {
  execSync('npm ci --global=false --location=project --include=dev --ignore-scripts', { stdio: 'inherit' });
  const { _PACOTE_NO_PREPARE_: isTemporary, npm_config_global_prefix: prefix = '' } = process.env;
  const place = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', 'saddlepath');
  if (isTemporary && existsSync(place) && realpathSync(place) === realpathSync('.')) {
    unlinkSync(place);
    mkdirSync(place);
  }
}
await import('./build.js');

// Builds dist/: the command line with its code cache, the library and the page. `--cli` stops after the first.
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { buildCommandLine } from './build-cli.js';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

await buildCommandLine();

if (!process.argv.includes('--cli')) {
  rmSync('dist/library', { recursive: true, force: true });
  await build({
    bundle: true,
    target: 'node20',
    logLevel: 'warning',
    entryPoints: { index: 'src/index.ts', node: 'src/node/index.ts' },
    outdir: 'dist',
    chunkNames: 'library/[name]-[hash]',
    platform: 'neutral',
    format: 'esm',
    splitting: true,
    packages: 'external',
    external: ['node:*'],
  });
  execFileSync(process.execPath, ['scripts/build-web.js'], { stdio: 'inherit' });
}

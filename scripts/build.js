// Builds dist/: the command line with its code cache, the library and the page. `--cli` stops after the first.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
const common = { bundle: true, target: 'node20', logLevel: 'warning' };

// The first use of the global `performance` loads a dozen of Node's modules, and the bundle needs only its clock.
const PROLOGUE = `(function (module, require, __filename) { 'use strict';
const bundle = {
  get url() { return require('node:url').pathToFileURL(__filename).href; },
  clock: { now: () => process.uptime() * 1000, timeOrigin: Date.now() - process.uptime() * 1000 },
};`;

// V8 checks only the length of the source against a cache, so one from an earlier build must not survive.
for (const name of existsSync('dist') ? readdirSync('dist') : []) {
  if (name.startsWith('cli.cjs.')) rmSync(join('dist', name));
}

await build({
  ...common,
  entryPoints: ['src/cli/main.ts'],
  outfile: 'dist/cli.cjs',
  platform: 'node',
  format: 'cjs',
  mainFields: ['module', 'main'],
  external: ['z3-solver'],
  minify: true,
  lineLimit: 200,
  legalComments: 'external',
  // A script under node:vm has no `import()`, and the escaping below would change the raw text of a template.
  supported: { 'dynamic-import': false, 'template-literal': false },
  define: { VERSION: JSON.stringify(version), 'import.meta.url': 'bundle.url', performance: 'bundle.clock' },
  banner: { js: PROLOGUE },
  footer: { js: '})' },
});
// ASCII loads several times faster than UTF-8. esbuild escapes all but regular expressions and tagged templates.
const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
writeFileSync('dist/cli.cjs', readFileSync('dist/cli.cjs', 'utf8').replace(/[\x80-\uffff]/g, escape));
execFileSync(process.execPath, ['scripts/warm-cache.js'], { stdio: ['ignore', 'ignore', 'inherit'] });

if (!process.argv.includes('--cli')) {
  rmSync('dist/library', { recursive: true, force: true });
  await build({
    ...common,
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

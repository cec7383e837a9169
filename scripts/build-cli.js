// Builds dist/cli/: the parts of the command line, as scripts for bin/wanda-ts.js, and their code caches.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { transform } from 'esbuild';
import { rolldown } from 'rolldown';
import { PARTS } from './cli-parts.js';

const FOLDER = 'dist/cli';

function partOf(id) {
  const path = /(?:.*\/node_modules|.*\/src)\/(.*)/.exec(id.replaceAll('\\', '/'))?.[1];
  // The bundler's own helpers have no path.
  if (path === undefined) return 'main';
  return Object.keys(PARTS).find((part) => PARTS[part].split(/\s+/).some((start) => path.startsWith(start)));
}

// ASCII loads several times faster than UTF-8.
const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

async function asScript(chunk) {
  const { code } = await transform(chunk, {
    format: 'cjs',
    target: 'node20',
    minify: true,
    lineLimit: 200,
    legalComments: 'eof',
    // Escaping would change the raw text of a template.
    supported: { 'template-literal': false },
  });
  return `(function (exports, require, __host) {${code.replace(/[\x80-\uffff]/g, escape)}})`;
}

export async function buildCommandLine() {
  const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
  const bundle = await rolldown({
    input: { main: 'src/cli/main.ts' },
    platform: 'node',
    external: ['z3-solver'],
    resolve: { mainFields: ['module', 'main'] },
    preserveEntrySignatures: 'allow-extension',
    treeshake: { moduleSideEffects: false },
    transform: {
      target: 'node20',
      define: { VERSION: JSON.stringify(version), 'import.meta.url': '__host.url', performance: '__host.clock' },
    },
  });
  const { output } = await bundle.generate({
    format: 'cjs',
    strict: true,
    minifyInternalExports: true,
    entryFileNames: '[name].js',
    chunkFileNames: '[name].js',
    codeSplitting: { includeDependenciesRecursively: false, groups: [{ name: partOf, debugName: 'parts' }] },
    // A script under node:vm has no `import()`.
    dynamicImportInCjs: false,
  });
  // V8 checks only the length of a source against its cache, so one from an earlier build must not survive.
  rmSync(FOLDER, { recursive: true, force: true });
  mkdirSync(FOLDER, { recursive: true });
  for (const { fileName, code } of output) {
    writeFileSync(`${FOLDER}/${fileName}`, await asScript(code));
  }
  execFileSync(process.execPath, ['bin/warm-cache.js'], { stdio: ['ignore', 'ignore', 'inherit'] });
}

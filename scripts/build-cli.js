// Builds dist/cli: the command line, in one file for what every run needs and further ones for each `import defer`.
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import { bundle, ROOT } from './bundle.js';
import { deferredBy, loadOnUse } from './deferred-imports.js';

const OUTDIR = 'dist/cli';

/** What every run loads, and what most runs do. */
const PROGRAM = resolve(ROOT, 'src/cli/program.ts');
const USUAL = ['src/formats/readers/afsm.ts', 'src/search/orders/first-order/registry.ts'].map((file) =>
  resolve(ROOT, file),
);

const nameOf = (source) => relative('src', source).replace(/\.ts$/, '').replace(/[/\\]/g, '-');

export async function buildCommandLine(options) {
  const sources = readdirSync('src', { recursive: true }).filter((file) => file.endsWith('.ts'));
  const deferred = deferredBy(sources.map((file) => resolve('src', file)));
  rmSync(OUTDIR, { recursive: true, force: true });
  await bundle({
    ...options,
    entryPoints: [
      { in: 'src/cli/main.ts', out: 'main' },
      ...deferred.map((source) => ({ in: `deferred:${source}`, out: nameOf(source) })),
    ],
    outdir: OUTDIR,
    format: 'esm',
    splitting: true,
    supported: { 'dynamic-import': false },
    plugins: [deferredEntries, commanderWithoutProcesses, loadOnUse((source) => `./${nameOf(source)}.cjs`)],
  });
  for (const file of readdirSync(OUTDIR).map((name) => join(OUTDIR, name))) {
    writeFileSync(file, asCommonJs(readFileSync(file, 'utf8')));
  }
}

/**
 * esbuild makes a file for each set of entries that share code, and a file costs as much as 5 KB of code. So an entry
 * claims all of the program and of the usual modules, which keeps those in one piece. It loads only what it uses.
 */
const deferredEntries = {
  name: 'deferred-entries',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^\.\/[\w-]+\.cjs$/ }, () => ({ external: true }));
    onResolve({ filter: /^deferred:/ }, ({ path }) => ({
      path: path.slice('deferred:'.length),
      namespace: 'deferred',
    }));
    onLoad({ filter: /./, namespace: 'deferred' }, ({ path }) => {
      const claims = [PROGRAM, ...(USUAL.includes(path) ? [] : USUAL)].map((file) => `import ${JSON.stringify(file)};`);
      return { contents: `${claims.join('')} export * from ${JSON.stringify(path)};`, resolveDir: ROOT };
    });
  },
};

/** commander needs `child_process` only for commands that are programs of their own, and that loads half of Node. */
const commanderWithoutProcesses = {
  name: 'commander-without-processes',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^node:child_process$/ }, ({ importer }) =>
      /node_modules.commander/.test(importer) ? { path: 'child_process', namespace: 'unused' } : undefined,
    );
    onLoad({ filter: /./, namespace: 'unused' }, () => ({ contents: '' }));
  },
};

/**
 * esbuild splits only ES modules, which Node 20 loads slowly and never in the middle of a call. Its own translation
 * would put a getter into each call across files; no export changes its value, so plain names do.
 */
function asCommonJs(code) {
  const namesIn = (list) => list.split(',').map((item) => item.trim().split(/\s+as\s+/));
  const bindings = (pairs) => pairs.map((pair) => pair.join(':')).join(',');
  return `'use strict';${code}`
    .replace(
      /\bimport\s*\{([\w$\s,]*)\}\s*from\s*("[^"]+");/g,
      (_, list, file) => `const{${bindings(namesIn(list))}}=require(${file});`,
    )
    .replace(/\bimport\s*("\.\/[^"]+\.cjs");/g, '')
    .replace(
      /\bexport\s*\{([\w$\s,]*)\};/,
      (_, list) => `module.exports={${bindings(namesIn(list).map((pair) => pair.toReversed()))}};`,
    );
}

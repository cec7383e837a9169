// Builds dist/: the command line and the workers, the library and the page. `--cli` stops after the first.
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { buildCommandLine } from './build-cli.js';
import { bundle, ROOT } from './bundle.js';

process.chdir(ROOT);
const { version } = JSON.parse(readFileSync('package.json', 'utf8'));

// CommonJS, since Node's loader for ES modules would slow every start.
const forNode = {
  outExtension: { '.js': '.cjs' },
  platform: 'node',
  target: 'node20',
  mainFields: ['module', 'main'],
  external: ['@dagrejs/dagre', 'z3-solver'],
  minify: true,
  lineLimit: 200,
  // CommonJS has no `import.meta`, and `createRequire` takes a path as well as a URL.
  define: { VERSION: JSON.stringify(version), 'import.meta.url': '__filename', 'process.env.NODE_ENV': '"production"' },
};

await buildCommandLine(forNode);
await bundle({
  ...forNode,
  entryPoints: {
    'job-worker': 'src/cli/job-worker.ts',
    'search-worker': 'src/node/search-worker.ts',
    'z3-worker': 'src/node/z3-worker.ts',
  },
  outdir: 'dist',
});

if (!process.argv.includes('--cli')) {
  rmSync('dist/library', { recursive: true, force: true });
  await bundle({
    entryPoints: { index: 'src/index.ts', node: 'src/node/index.ts' },
    outdir: 'dist',
    chunkNames: 'library/[name]-[hash]',
    platform: 'neutral',
    target: 'node20',
    format: 'esm',
    splitting: true,
    packages: 'external',
    external: ['node:*'],
  });
  execFileSync(process.execPath, ['scripts/build-web.js'], { stdio: 'inherit' });
}

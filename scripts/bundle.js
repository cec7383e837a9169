import { appendFileSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { loadAtOnce } from './deferred-imports.js';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

const DEFAULTS = {
  absWorkingDir: ROOT,
  bundle: true,
  loader: { '.conf': 'text' },
  plugins: [loadAtOnce],
  legalComments: 'none',
  logLevel: 'warning',
};

/** Runs esbuild, and ends each file that it writes with the notices of the libraries in that file. */
export async function bundle(options) {
  const { metafile } = await build({ ...DEFAULTS, ...options, metafile: true });
  for (const [file, { inputs }] of Object.entries(metafile.outputs)) {
    const paths = Object.keys(inputs).filter((path) => inputs[path].bytesInOutput > 0);
    const packages = new Set(paths.flatMap((path) => /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []));
    appendFileSync(join(ROOT, file), [...packages].map((folder) => noticeOf(join(ROOT, folder))).join(''));
  }
}

function noticeOf(folder) {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  const text = file
    ? readFileSync(join(folder, file), 'utf8')
    : `By ${author.name ?? author}, under the ${license} licence. Its package holds no further notice.`;
  return `\n/*! ${name} ${version}\n\n${text.trim().replaceAll('*/', '* /')}\n*/\n`;
}

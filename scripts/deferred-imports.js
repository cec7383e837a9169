// esbuild parses `import defer`, but cannot bundle it yet. These plugins give it its meaning.
import { readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, resolve } from 'node:path';

const DEFERRED_IMPORT = /^import defer \* as (\w+) from '(.*)';$/gm;

const sourceOf = (specifier, importer) => resolve(dirname(importer), specifier.replace(/\.js$/, '.ts'));

function rewritingDeferredImports(rewrite) {
  return {
    name: 'deferred-imports',
    setup: ({ onLoad }) =>
      onLoad({ filter: /\.ts$/ }, ({ path }) => ({
        loader: 'ts',
        contents: readFileSync(path, 'utf8').replace(DEFERRED_IMPORT, (_, name, specifier, _offset, code) =>
          rewrite(name, isBuiltin(specifier) ? specifier : sourceOf(specifier, path), code),
        ),
      })),
  };
}

/** Loads everything at the start. No module has a side effect, so only the time differs. */
export const loadAtOnce = rewritingDeferredImports(
  (name, module) => `import * as ${name} from ${JSON.stringify(module)};`,
);

/** Calls `require` when a member is first read, which must be written `name.member`. */
export function loadOnUse(fileOf) {
  return rewritingDeferredImports((name, module, code) => {
    const load = `(${name}Module ??= require(${JSON.stringify(isBuiltin(module) ? module : fileOf(module))}))`;
    const members = new Set(code.match(new RegExp(`(?<=(?<![\\w/-]|\\w\\.)${name}\\.)\\w+`, 'g')));
    const getters = [...members].map((member) => `get ${member}() { return ${load}.${member}; }`);
    return `let ${name}Module; const ${name} = { ${getters.join(', ')} };`;
  });
}

/** The source files that these files import with `defer`. */
export function deferredBy(importers) {
  const sources = importers.flatMap((importer) =>
    [...readFileSync(importer, 'utf8').matchAll(DEFERRED_IMPORT)]
      .filter(([, , specifier]) => !isBuiltin(specifier))
      .map(([, , specifier]) => sourceOf(specifier, importer)),
  );
  return [...new Set(sources)];
}

'use strict';
const fs = require('node:fs');
const { dirname, join } = require('node:path');
const { Script } = require('node:vm');

const BUNDLE = join(__dirname, '..', 'dist', 'cli.cjs');
// A cache serves one version of V8 only.
const CACHE = `${BUNDLE}.${process.arch}-${process.versions.v8}.cache`;

/** Node's own modules load when first used. Most runs need few of them, and each costs milliseconds. */
function lateRequire(name) {
  if (!name.startsWith('node:') && !require('node:module').isBuiltin(name)) return require(name);
  return new Proxy(
    {},
    {
      get: (_, key) => require(name)[key],
      ownKeys: () => Object.keys(require(name)),
      getOwnPropertyDescriptor: () => ({ configurable: true, enumerable: true }),
    },
  );
}

function readCache() {
  try {
    return fs.readFileSync(CACHE);
  } catch {
    return undefined;
  }
}

const cachedData = readCache();
// The build wraps the bundle in a function, and writes it in ASCII.
const script = new Script(fs.readFileSync(BUNDLE, 'latin1'), { filename: BUNDLE, cachedData });
const bundle = { exports: {} };
script.runInThisContext()(bundle, lateRequire, BUNDLE);

/** Keeps the code that has been compiled so far for later runs, if the package's folder can be written to. */
function saveCache() {
  const draft = `${CACHE}.${process.pid}`;
  try {
    fs.accessSync(dirname(CACHE), fs.constants.W_OK);
    fs.writeFileSync(draft, script.createCachedData());
    fs.renameSync(draft, CACHE);
  } catch {
    // Without a cache, the start is only slower.
  }
}

module.exports = { cli: bundle.exports, hasCache: cachedData !== undefined, saveCache };

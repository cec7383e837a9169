#!/usr/bin/env node
'use strict';
// Starts the command line. Its parts lie in dist/cli/, and each is loaded on first use, with V8's code cache.
const fs = require('node:fs');
const { Script } = require('node:vm');

const FOLDER = `${__dirname}/../dist/cli`;
// A cache serves one version of V8 only.
const CACHE_SUFFIX = `.${process.arch}-${process.versions.v8}.cache`;

// What the build puts in the place of `import.meta.url`, and of `performance`, which would load a dozen modules.
const host = {
  get url() {
    return require('node:url').pathToFileURL(FOLDER).href;
  },
  clock: { now: () => process.uptime() * 1000, timeOrigin: Date.now() - process.uptime() * 1000 },
};

// All files pass through one buffer, since fresh memory costs more than reading into it.
let buffer = Buffer.allocUnsafeSlow(1 << 20);

function read(path) {
  const descriptor = fs.openSync(path, 'r');
  let size = 0;
  for (let count; (count = fs.readSync(descriptor, buffer, size, buffer.length - size, size)) > 0;) {
    if ((size += count) === buffer.length) buffer = Buffer.concat([buffer], 2 * size);
  }
  fs.closeSync(descriptor);
  return buffer.subarray(0, size);
}

function readCache(filename) {
  try {
    return read(filename + CACHE_SUFFIX);
  } catch {
    return undefined;
  }
}

/** The script of each loaded part that has no cache, by the path that its cache would have. */
const uncached = new Map();

function loadPart(name) {
  const filename = `${FOLDER}/${name}`;
  // The build wraps each part in a function, and writes it in ASCII.
  const source = read(filename).toString('latin1');
  const cachedData = readCache(filename);
  const script = new Script(source, { filename, cachedData });
  if (!cachedData) uncached.set(filename + CACHE_SUFFIX, script);
  const exports = Object.create(null);
  script.runInThisContext()(exports, lateRequire, host);
  return exports;
}

const modules = new Map();

/** Stands for a part, or a module of Node's. The first use loads that as its prototype, so later uses cost nothing. */
function lateRequire(name) {
  if (!modules.has(name)) {
    const get = (_, key) => {
      const exports = name.startsWith('./') ? loadPart(name.slice(2)) : require(name);
      return Object.setPrototypeOf(modules.get(name), exports)[key];
    };
    modules.set(name, Object.create(new Proxy({}, { get })));
  }
  return modules.get(name);
}

/** A package comes without caches. They are made once, after the answer, if its folder can be written to. */
function startWarming() {
  try {
    fs.accessSync(FOLDER, fs.constants.W_OK);
    const options = { cwd: __dirname, detached: true, stdio: 'ignore', windowsHide: true };
    require('node:child_process').spawn(process.execPath, ['warm-cache.js'], options);
  } catch {
    // Without caches, the start is only slower.
  }
}

module.exports = { FOLDER, lateRequire, uncached };

if (require.main === module) {
  const { main } = lateRequire('./main.js');
  const needsWarming = uncached.size > 0;
  main(process.argv.slice(2)).then((exitCode) => {
    if (exitCode === undefined) return;
    if (needsWarming) startWarming();
    // Threads that are still winding down have nothing to add.
    process.exit(exitCode);
  });
}

'use strict';
// Writes V8's code caches for dist/cli/. A cache holds the functions that have run, so this proves some systems first.
const { readdirSync, renameSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { setFlagsFromString } = require('node:v8');
const { FOLDER, lateRequire, uncached } = require('./wanda-ts.js');

const SECONDS_EACH = 1;

async function proveAll(level, ...flags) {
  const folder = join(__dirname, 'warm-up', level);
  for (const name of readdirSync(folder)) {
    const timeout = process.uptime() + SECONDS_EACH;
    await lateRequire('./main.js').main([`--timeout=${timeout}`, ...flags, join(folder, name)]);
  }
}

function takeCaches() {
  // A cache counts only under the flags that it was made with.
  setFlagsFromString('--sparkplug');
  const caches = [...uncached].map(([path, script]) => ({ path, data: script.createCachedData() }));
  uncached.clear();
  setFlagsFromString('--no-sparkplug');
  return caches;
}

async function warm() {
  // On a busy machine, a run would count as long and set flags of its own.
  Object.defineProperty(lateRequire('node:v8'), 'setFlagsFromString', { value() {} });
  // A function that grew hot here would be compiled to machine code at its first call in every run.
  setFlagsFromString('--no-sparkplug');
  // Loading a part pays for all that its cache holds, so those of easy runs are taken before the hard ones.
  await proveAll('easy');
  const easy = takeCaches();
  await proveAll('hard', '--threads=1');
  for (const name of readdirSync(FOLDER)) if (name.endsWith('.js')) void lateRequire(`./${name}`).anyExport;
  // The main part goes last, since its cache tells that all are there.
  for (const { path, data } of [...easy, ...takeCaches()].toReversed()) {
    writeFileSync(`${path}.${process.pid}`, data);
    renameSync(`${path}.${process.pid}`, path);
  }
  process.exit();
}

void warm();

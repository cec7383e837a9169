'use strict';
// Writes V8's code caches for dist/cli/. A cache holds the functions that have run, so this proves some systems first.
const { readdirSync, renameSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { setFlagsFromString } = require('node:v8');
const { FOLDER, lateRequire, uncached } = require('./wanda-ts.js');

const SECONDS_EACH = 1;

async function proveAll(level) {
  const folder = join(__dirname, 'warm-up', level);
  for (const name of readdirSync(folder)) {
    const timeout = process.uptime() + SECONDS_EACH;
    await lateRequire('./main.js').main([`--timeout=${timeout}`, join(folder, name)]);
  }
}

function saveCaches() {
  // A cache counts only under the flags that it was saved with.
  setFlagsFromString('--sparkplug');
  for (const [path, script] of uncached) {
    writeFileSync(`${path}.${process.pid}`, script.createCachedData());
    renameSync(`${path}.${process.pid}`, path);
  }
  uncached.clear();
  setFlagsFromString('--no-sparkplug');
}

async function warm() {
  // A function that grew hot here would be compiled to machine code at its first call in every run.
  setFlagsFromString('--no-sparkplug');
  // Loading a part pays for all that its cache holds, so the parts of easy runs are saved before the hard ones.
  await proveAll('easy');
  saveCaches();
  await proveAll('hard');
  for (const name of readdirSync(FOLDER)) if (name.endsWith('.js')) void lateRequire(`./${name}`).anyExport;
  saveCaches();
  process.exit();
}

void warm();

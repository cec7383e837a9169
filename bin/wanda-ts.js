#!/usr/bin/env node
'use strict';
const { cli, hasCache, saveCache } = require('./load.js');

cli.main(process.argv.slice(2)).then((exitCode) => {
  if (exitCode === undefined) return;
  if (!hasCache) saveCache();
  // Threads that are still winding down have nothing to add.
  process.exit(exitCode);
});

#!/usr/bin/env node
'use strict';
const bundle = `${__dirname}/../dist/cli/main.cjs`;

if (require('node:fs').existsSync(bundle)) {
  require('node:module').enableCompileCache?.();
  require(bundle);
} else {
  console.log('ERROR');
  console.error('wanda-ts: the program is not built; run "npm ci" in its folder');
  process.exitCode = 2;
}

import { cpSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { parse, prove, render, renderCoq } from '../../src/node/index.js';
import { folderWith, MAP, ROOT, runProgram, wanda } from '../support/command-line.js';

const PLUS = '(VAR x y) (RULES plus(0, y) -> y  plus(s(x), y) -> s(plus(x, y)))';

/** A copy of these parts of the package. */
function installed(...paths) {
  const folder = folderWith({ 'map.afsm': MAP, 'plus.trs': PLUS });
  for (const path of paths) cpSync(join(ROOT, path), join(folder, path), { recursive: true });
  const run = (...args) => runProgram(process.execPath, ['bin/wanda-ts.js', ...args], { cwd: folder });
  return { run, files: () => readdirSync(folder, { recursive: true }).toSorted() };
}

test('an easy problem needs no worker and no library, and its run writes nothing into the package', async () => {
  const { run, files } = installed('bin', 'dist/cli');
  const before = files();
  expect(await run('map.afsm')).toMatchObject({ stdout: expect.stringMatching(/^YES\n/), stderr: '', code: 0 });
  expect(files()).toEqual(before);
});

test('where z3 cannot load, the other back end takes its queries', async () => {
  const { run } = installed('bin', 'package.json', 'dist/cli', 'dist/z3-worker.cjs');
  expect(await run('-s', '--strategy=(empty | poly -solver z3)+', 'plus.trs')).toMatchObject({
    stdout: 'YES\n',
    stderr: '',
  });
});

test('a copy that is not built says so, with the exit code of an error', async () => {
  expect(await installed('bin').run('map.afsm')).toMatchObject({
    stdout: 'ERROR\n',
    stderr: expect.stringMatching(/^wanda-ts: the program is not built.*\n$/),
    code: 2,
  });
});

test.each(['commander', 'parsimmon', 'saxes', 'valibot', 'xmlchars'])('the bundle has the notice of %s', (name) => {
  const files = readdirSync(join(ROOT, 'dist/cli')).map((file) => readFileSync(join(ROOT, 'dist/cli', file), 'utf8'));
  expect(files.join('')).toMatch(new RegExp(`^/\\*! ${name} \\d`, 'm'));
});

test('an easy problem loads less than half of the program, and neither threads nor processes', async () => {
  const report = `process.on('exit', () => console.error(JSON.stringify([Object.keys(require.cache), process.moduleLoadList])));`;
  const cwd = folderWith({ 'map.afsm': MAP, 'report.cjs': report });
  const { stderr } = await runProgram(
    process.execPath,
    ['-r', './report.cjs', join(ROOT, 'bin/wanda-ts.js'), 'map.afsm'],
    { cwd },
  );
  const [loaded, builtIn] = JSON.parse(stderr);
  const bytes = (files) => files.reduce((sum, file) => sum + statSync(resolve(ROOT, 'dist/cli', file)).size, 0);
  expect(bytes(loaded)).toBeLessThan(bytes(readdirSync(join(ROOT, 'dist/cli'))) / 2);
  expect(builtIn).not.toContain('NativeModule worker_threads');
  expect(builtIn).not.toContain('NativeModule child_process');
});

test('each deferred file loads, and has every member that is read from it', () => {
  const require = createRequire(join(ROOT, 'dist/cli/main.cjs'));
  const files = readdirSync(join(ROOT, 'dist/cli')).map((file) => readFileSync(join(ROOT, 'dist/cli', file), 'utf8'));
  const reads = [
    ...files
      .join('')
      .replace(/\\?\n/g, '')
      .matchAll(/\?\?=\w+\("([^"]+)"\)\)\.(\w+)/g),
  ];
  expect(reads.length).toBeGreaterThan(50);
  expect(reads.filter(([, file, member]) => require(file)[member] === undefined).map(([read]) => read)).toEqual([]);
});

test('the bundle writes what the source does', async () => {
  const cwd = folderWith({ 'map.afsm': MAP });
  const result = await prove(parse(MAP), { strategy: 'nijn' });
  const { stdout } = await wanda('--threads 1 --coq map.v -y latex map.afsm', { cwd });
  expect(stdout).toBe(`YES\n${render(result, { style: 'latex', fileName: 'map.afsm' })}`);
  expect(readFileSync(join(cwd, 'map.v'), 'utf8')).toBe(renderCoq(result.proof));
});

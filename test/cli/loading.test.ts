import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { parse, prove, render, renderCoq } from '../../src/node/index.js';
import { folderWith, MAP, ROOT, runProgram, wanda } from '../support/command-line.js';

/** A copy of the command line with only the files of dist/cli that pass the test. */
function installed(keeps) {
  const folder = folderWith({ 'map.afsm': MAP });
  cpSync(join(ROOT, 'bin'), join(folder, 'bin'), { recursive: true });
  const filter = (path) => basename(path) === 'cli' || keeps(basename(path));
  cpSync(join(ROOT, 'dist/cli'), join(folder, 'dist/cli'), { recursive: true, filter });
  const run = (...args) => runProgram(process.execPath, ['bin/wanda-ts.js', ...args], { cwd: folder });
  return { run, files: () => readdirSync(join(folder, 'dist/cli')) };
}

test('an easy problem needs only the main part and its reader', async () => {
  const { run } = installed((name) => /^(main|afsm|rolldown-runtime)\./.test(name));
  expect(await run('map.afsm')).toMatchObject({ stdout: expect.stringMatching(/^YES\n/), stderr: '', code: 0 });
});

test('a copy without code caches answers, and then makes one for each part', async () => {
  const { run, files } = installed((name) => name.endsWith('.js'));
  const parts = files().length;
  expect((await run('-s', 'map.afsm')).stdout).toBe('YES\n');
  await expect.poll(() => files().filter((name) => name.endsWith('.cache')).length, { timeout: 30_000 }).toBe(parts);
  expect((await run('-s', 'map.afsm')).stdout).toBe('YES\n');
});

test.each(['easy', 'hard'])('the %s systems that warm the caches are all decided', async (level) => {
  const folder = join(ROOT, 'bin/warm-up', level);
  const lines = (await wanda(['--json', folder])).stdout.trim().split('\n');
  expect(lines.filter((line) => /"answer":"(YES|NO)"/.test(line))).toHaveLength(readdirSync(folder).length);
});

test('writing the bundle in ASCII changes no output', async () => {
  const cwd = folderWith({ 'map.afsm': MAP });
  const result = await prove(parse(MAP), { strategy: 'nijn' });
  const { stdout } = await wanda('--threads 1 --coq map.v -y latex map.afsm', { cwd });
  expect(stdout).toBe(`YES\n${render(result, { style: 'latex', fileName: 'map.afsm' })}`);
  expect(readFileSync(join(cwd, 'map.v'), 'utf8')).toBe(renderCoq(result.proof));
});

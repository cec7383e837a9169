import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, ILL_TYPED, LOOP, MAP, wanda } from '../support/command-line.js';

const set = () =>
  folderWith({ 'set/a.afsm': MAP, 'set/b.afsm': ILL_TYPED, 'set/more/c.AFSM': LOOP, 'set/notes.txt': 'no problem' });
const records = ({ stdout }) =>
  stdout
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));

test("a folder gives WANDA's lines and totals, and a bad file costs only itself", async () => {
  const { stdout, stderr, code } = await wanda('-s --jobs 2 set', { cwd: set() });
  expect(stdout).toBe(
    'set/a.afsm: YES\nset/b.afsm: ERROR\nset/more/c.AFSM: NO\n\nTOTAL YES:   1\nTOTAL NO:    1\nTOTAL MAYBE: 0\nTOTAL ERROR: 1\n',
  );
  expect([stderr, code]).toEqual([expect.stringMatching(/^set\/b\.afsm:4:8: /), 2]);
});

test('each proof follows the name of its file', async () => {
  const { stdout, code } = await wanda('set/more/c.AFSM set/a.afsm', { cwd: set() });
  expect(stdout).toMatch(/^\+\+set\/more\/c\.AFSM:\nNO\n[^]+\n\+\+set\/a\.afsm:\nYES\n[^]+\nTOTAL MAYBE: 0\n$/);
  expect(code).toBe(0);
});

test('--json gives a line a problem, for one file too', async () => {
  const cwd = set();
  expect(records(await wanda('--json set gone.afsm', { cwd }))).toMatchObject([
    { file: 'set/a.afsm', answer: 'YES', seconds: expect.any(Number), timedOut: false, warnings: [] },
    { answer: 'ERROR', error: expect.stringContaining(':4:8:') },
    { answer: 'NO' },
    { file: 'gone.afsm', answer: 'ERROR' },
  ]);
  expect(records(await wanda('--json set/a.afsm', { cwd }))).toMatchObject([{ file: 'set/a.afsm', answer: 'YES' }]);
});

test('shards divide the files', async () => {
  const cwd = set();
  const share = async (shard) => records(await wanda(`--json --shard ${shard} set`, { cwd })).map(({ file }) => file);
  expect([await share('1/2'), await share('2/2')]).toEqual([['set/a.afsm', 'set/more/c.AFSM'], ['set/b.afsm']]);
});

test('an output names a folder, with a file for each problem', async () => {
  const cwd = set();
  await wanda('-s --certificate=out set', { cwd });
  expect(readdirSync(join(cwd, 'out/set')).toSorted()).toEqual(['a.afsm.json', 'more']);
  expect((await wanda('-s check set/more/c.AFSM out/set/more/c.AFSM.json', { cwd })).stdout).toBe('CERTIFIED\n');
});

test('a file that exhausts the memory costs only itself', async () => {
  const rules = Array.from({ length: 200_000 }, (_, i) => `f${i}(s(x)) -> g(f${i}(x), f${i + 1}(x))`);
  const cwd = folderWith({ 'huge.trs': `(VAR x) (RULES ${rules.join('\n')})`, 'map.afsm': MAP });
  const run = await wanda('--json huge.trs map.afsm', { cwd, env: { NODE_OPTIONS: '--max-old-space-size=64' } });
  expect(records(run)).toMatchObject([
    { answer: 'MAYBE', warnings: [expect.stringMatching(/memory/)] },
    { answer: 'YES' },
  ]);
});

import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { folderWith, wanda } from '../support/command-line.js';

const SYSTEM = '(VAR x) (RULES +(s(x), 0) -> +(x, 0))';
const SLEEPER = '#!/bin/sh\nsleep 600 &\necho $! > pid.tmp && mv pid.tmp pid\nwait\n';

function setting(tool) {
  const cwd = folderWith({ 'a.trs': SYSTEM, 'resources/my tool;': tool, 'tmp/.keep': '' });
  return { cwd, env: { TMPDIR: join(cwd, 'tmp') } };
}

async function expectNothingLeft({ cwd }) {
  expect(readdirSync(join(cwd, 'tmp'))).toEqual(['.keep']);
  const pid = Number(readFileSync(join(cwd, 'pid'), 'utf8'));
  // An orphan that nobody has collected yet is dead too.
  const isZombie = () => existsSync(`/proc/${pid}`) && /\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
  await vi.waitFor(() => isZombie() || expect(() => process.kill(pid, 0)).toThrow(), 10_000);
}

test("the tool is called by WANDA's protocol, and its word is marked as trusted", async () => {
  const options = setting('#!/bin/sh\necho YES\necho "limit $2"\ncat "$1"\n');
  const { stdout } = await wanda(['-i', 'my tool;', '--strategy=outside', '--certificate=c.json', 'a.trs'], options);
  expect(stdout).toMatch(/^YES\n[^]*trusted[^]*limit 50[^]*\(VAR %X0\)[^]*f_0\(s\(%X0\), 0\) -> f_0\(%X0, 0\)/);
  expect(readdirSync(join(options.cwd, 'tmp'))).toEqual(['.keep']);
  expect(await wanda('check a.trs c.json', options)).toMatchObject({
    stdout: expect.stringMatching(/^UNSUPPORTED\n/),
    code: 1,
  });
});

test('the default strategy asks the tools', async () => {
  const options = {
    cwd: folderWith({ 'a.trs': '(RULES a -> a)', yes: '#!/bin/sh\necho YES', no: '#!/bin/sh\necho NO' }),
  };
  expect((await wanda('-s -i ./yes -d nt a.trs', options)).stdout).toBe('YES\n');
  const ours = JSON.parse((await wanda('methods --json')).stdout).filter(({ groups }) => groups.includes('nt'));
  const others = ours.map(({ name }) => name).filter((name) => name !== 'outside-loop');
  expect((await wanda(`-s -n ./no --disable=${others} a.trs`, options)).stdout).toBe('NO\n');
});

test('a tool that crashes gives MAYBE', async () => {
  const args = ['-s', '-i', 'my tool;', '--strategy=outside', 'a.trs'];
  expect(await wanda(args, setting('#!/bin/sh\nkill -9 $$\n'))).toMatchObject({ stdout: 'MAYBE\n', code: 0 });
});

test('the timeout leaves no process and no file', async () => {
  const options = setting(SLEEPER);
  const { stdout } = await wanda(['-s', '-i', 'my tool;', '--strategy=outside', '--timeout=3', 'a.trs'], options);
  expect(stdout).toBe('MAYBE\n');
  await expectNothingLeft(options);
});

test('Ctrl-C leaves no process and no file', async () => {
  const options = setting(SLEEPER);
  const onStart = async (child) => {
    await vi.waitUntil(() => existsSync(join(options.cwd, 'pid')), 30_000);
    child.kill('SIGINT');
  };
  const ended = await wanda(['-i', 'my tool;', '--strategy=outside', 'a.trs'], { ...options, onStart });
  expect(ended).toMatchObject({ stderr: '', code: 130 });
  await expectNothingLeft(options);
});

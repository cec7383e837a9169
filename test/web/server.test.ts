import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { serveWeb } from '../../src/cli/web.js';

let folder, server;

beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), 'wanda-server-'));
  for (const name of ['index.html', 'page.css', 'page.js', 'worker.js', 'other.txt'])
    writeFileSync(join(folder, name), name);
  server = await serveWeb({ folder });
});

afterAll(async () => {
  await server.close();
  rmSync(folder, { recursive: true });
});

test('serves the page on the loopback address, with cross-origin isolation', async () => {
  expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  const response = await fetch(`${server.url}?from=mail`);
  expect(await response.text()).toBe('index.html');
  expect(Object.fromEntries(response.headers)).toMatchObject({
    'content-type': 'text/html; charset=utf-8',
    'cross-origin-opener-policy': 'same-origin',
    'cross-origin-embedder-policy': 'require-corp',
  });
});

test('serves z3 from its own package', async () => {
  const response = await fetch(`${server.url}z3/z3-built.wasm`, { method: 'HEAD' });
  expect([response.status, response.headers.get('content-type')]).toEqual([200, 'application/wasm']);
});

test('serves no other file, and takes no upload', async () => {
  expect((await fetch(`${server.url}other.txt`)).status).toBe(404);
  expect((await fetch(server.url, { method: 'POST', body: 'x' })).status).toBe(405);
});

test('says when the port is taken or the page is not built', async () => {
  const port = Number(new URL(server.url).port);
  await expect(serveWeb({ folder, port })).rejects.toThrow(`port ${port} is in use`);
  await expect(serveWeb({ folder: join(folder, 'nowhere') })).rejects.toThrow('the page is not built');
});

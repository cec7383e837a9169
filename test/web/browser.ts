import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { delimiter, extname, join } from 'node:path';
import { chromium } from 'playwright-core';
import { expect, onTestFinished } from 'vitest';
import { serveWeb } from '../../src/cli/web.js';

function findChromium() {
  const names = ['chromium', 'chromium-browser', 'google-chrome'];
  const paths = process.env.PATH.split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));
  const found = process.env.CHROMIUM ?? paths.find((path) => existsSync(path));
  if (!found) throw new Error('these tests need chromium on PATH, or its path in CHROMIUM');
  return found;
}

/** A host that adds no headers, and has the page in a subfolder. */
async function serveStatically(folder) {
  const types = { '.html': 'text/html', '.css': 'text/css', '.js': 'text/javascript' };
  const server = createServer(({ url }, response) => {
    const file = join(folder, url.replace('/prover/', '') || 'index.html');
    if (existsSync(file)) response.writeHead(200, { 'Content-Type': types[extname(file)] }).end(readFileSync(file));
    else response.writeHead(404).end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { url: `http://127.0.0.1:${server.address().port}/prover/`, close: () => server.close() };
}

/** Builds the page, serves it twice and starts a browser. */
export async function startSite() {
  const executablePath = findChromium();
  const folder = mkdtempSync(join(tmpdir(), 'wanda-page-'));
  execFileSync(process.execPath, ['scripts/build-web.js', folder]);
  const [isolated, plain] = [await serveWeb({ folder }), await serveStatically(folder)];
  const browser = await chromium.launch({ executablePath });
  return {
    staticUrl: plain.url,

    /** A fresh page. Its test fails if a script throws or anything is requested from another origin. */
    async open(url = isolated.url, options = {}) {
      const context = await browser.newContext(options);
      const page = await context.newPage();
      const mishaps = [];
      page.setDefaultTimeout(60_000);
      page.on('pageerror', (error) => mishaps.push(error));
      context.on(
        'request',
        (request) => new URL(request.url()).origin === new URL(url).origin || mishaps.push(request.url()),
      );
      onTestFinished(async () => {
        await context.close();
        expect(mishaps).toEqual([]);
      });
      await page.goto(url);
      await page.waitForSelector('#prove:enabled');
      return page;
    },

    async close() {
      await Promise.all([browser.close(), isolated.close(), plain.close()]);
      rmSync(folder, { recursive: true });
    },
  };
}

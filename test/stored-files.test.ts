import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { check, prove } from '../src/index.js';

// What users have stored must open in every later release, so these files are never regenerated.
const FOLDER = join(import.meta.dirname, 'fixtures/version-1');
const read = (name) => readFileSync(join(FOLDER, name), 'utf8');

test.each(readdirSync(FOLDER).filter((name) => name.endsWith('.json')))('%s is still certified', (name) => {
  expect(check(read(name.replace('.json', '.afsm')), read(name)).status).toBe('CERTIFIED');
});

test('a stored strategy file still opens and proves', async () => {
  expect((await prove(read('map.afsm'), { config: read('strategy.conf') })).answer).toBe('YES');
});

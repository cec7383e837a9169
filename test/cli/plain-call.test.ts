import { Command } from 'commander';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { addFlags } from '../../src/cli/flags.js';
import { readPlainCall } from '../../src/cli/plain-call.js';

test('the usual calls of a back end are plain, and commands are not', () => {
  expect(readPlainCall(['-s', '--timeout=5', 'a.ari'])).toEqual({
    operands: ['a.ari'],
    flags: { silent: true, timeout: 5 },
  });
  expect(readPlainCall(['-s', 'check', 'a.ari', 'a.json'])).toBeUndefined();
});

test('a plain call is read as the full parser reads it', () => {
  const word = fc.constantFrom(
    ...'a.ari b/c 60 0 1.5 1e3 -s --silent --timeout --timeout=2 --timeout= --timeout=0 -- - -v'.split(' '),
  );
  const property = fc.property(fc.array(word, { maxLength: 5 }), (args) => {
    const call = readPlainCall(args);
    if (!call) return;
    const program = addFlags(new Command().exitOverride().argument('[inputs...]')).parse(args, { from: 'user' });
    expect(call).toEqual({ operands: program.args, flags: program.opts() });
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

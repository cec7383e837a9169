import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { stepsOf } from '../../src/kernel/certificate.js';
import { answerOf } from '../../src/kernel/proof.js';
import { drive } from '../../src/strategy/drive.js';
import { parseAbbreviations, parseStrategy } from '../../src/strategy/parse.js';
import { runStrategy } from '../../src/strategy/run.js';
import { problemOf } from '../support/prover.js';

const TWO_COMPONENTS = problemOf('(VAR x) (RULES f(s(x)) -> f(x)  g(s(x)) -> g(x))');
const LOOPING = problemOf('(VAR x) (RULES f(s(x)) -> f(x)  g(x) -> g(s(x)))');

/** Abbreviations for methods that misbehave, and a record of those that were cancelled or ended. */
function laboratory(config = '') {
  const ended = [];
  const searches = {
    *spin() {
      for (;;) yield 100;
    },
    *stall() {
      for (;;) yield new Promise(() => {});
    },
    *ask() {
      yield Promise.resolve();
      for (;;) yield 100;
    },
    *crash() {
      throw new Error('boom');
    },
    *lie() {
      return { rule: 'no-rules', witness: {} };
    },
    *idle({ pairs }) {
      return { rule: 'dependency-graph', witness: { components: [[...pairs.keys()]] } };
    },
  };
  const abbreviations = parseAbbreviations(config);
  for (const [name, inner] of Object.entries(searches)) {
    function* search(problem) {
      try {
        return yield* inner(problem);
      } finally {
        ended.push(name);
      }
    }
    const method = { name, groups: ['odd'], flags: {}, search };
    abbreviations.set(name, { body: () => ({ kind: 'method', text: name, call: () => ({ method, flags: {} }) }) });
  }
  return { ended, read: (text) => parseStrategy(text, abbreviations) };
}

async function outcome(text, { input = TWO_COMPONENTS, config, seconds = 60, disable = [], workers, signal } = {}) {
  const { ended, read } = laboratory(config);
  const faults = [];
  const deadline = performance.now() + seconds * 1000;
  const options = { input, clock: () => deadline - performance.now(), disabled: new Set(disable), workers };
  const onFault = (method, error) => faults.push(`${method}: ${error.message ?? error}`);
  const proof = await drive(runStrategy(read(text), { ...options, onFault }), { signal });
  const steps = stepsOf(proof).map((step) => step?.rule.replace(/.*-/, '') ?? 'open');
  return { answer: answerOf(proof), steps: steps.join(' '), faults, ended };
}

describe('combinators', () => {
  test.each([
    ['dp', 'pairs open'],
    ['dp; sccs', 'pairs graph open open'],
    ['dp; sccs; sc', 'pairs graph criterion criterion'],
    ['sc; dp', 'open'],
    ['sc?; dp', 'pairs open'],
    ['sc | dp', 'pairs open'],
    ['dp | (dp; sc)', 'pairs open'],
    ['dp! | (dp; sccs; sc)', 'pairs graph criterion criterion'],
    ['(dp; sccs; dp)?', 'open'],
    ['(dp | sccs)*', 'pairs graph open open'],
    ['(dp | sccs)+ | dp', 'pairs open'],
    ['(dp | sccs | sc)+', 'pairs graph criterion criterion'],
    ['if-higher-order; dp', 'open'],
    ['if-first-order; dp', 'pairs open'],
  ])('%s gives %s', async (text, steps) => expect(await outcome(text)).toMatchObject({ steps, faults: [] }));

  test('a race cancels its losers', async () => {
    expect(await outcome('spin || stall || (spin[0.1] | dp; sc)')).toMatchObject({
      answer: 'YES',
      ended: ['spin', 'spin', 'stall'],
    });
  });

  test('a wait gives a head start in its own race, and none to the races around that', async () => {
    const text =
      '((wait -effort 900; crash) || (wait -effort 50; lie) || (wait -effort 100; dp)) || (wait -effort 10; sc | crash)';
    expect(await outcome(text)).toMatchObject({ steps: 'pairs open', ended: ['lie'] });
  });

  test('a limit ends a method that computes or waits, and the run goes on', async () => {
    const { answer, ended } = await outcome('spin[0.02] | stall[0.02] | (dp; sc)');
    expect([answer, ended]).toEqual(['YES', ['spin', 'stall']]);
  });

  test('the timeout keeps what has been shown', async () => {
    expect(await outcome('dp; stall', { seconds: 0.5 })).toMatchObject({ steps: 'pairs open', ended: ['stall'] });
  });

  test('a signal cancels the run', async () => {
    await expect(outcome('stall || spin', { signal: AbortSignal.timeout(10) })).rejects.toThrow(/timeout/);
  });

  test('a method is disabled by its name or its group', async () => {
    expect((await outcome('spin | stall | dp', { disable: ['odd'] })).steps).toBe('pairs open');
    expect((await outcome('dp; (sccs | sc)', { disable: ['sccs'] })).steps).toBe('pairs criterion');
  });
});

describe('faults', () => {
  test('a crash and a refused witness cost only their step', async () => {
    const { answer, faults } = await outcome('crash | lie | (dp; sc)');
    expect(answer).toBe('YES');
    expect(faults).toEqual(['crash: boom', expect.stringMatching(/^lie: /)]);
  });

  test.each(['if-system*', '(sc?)*', '(sc*)*', 'dp; idle*'])('%s stops for lack of progress', async (text) => {
    expect((await outcome(text, { seconds: Infinity })).steps).toMatch(/^(pairs )?open$/);
  });

  test('recursion goes on while it makes progress, and fails where it makes none', async () => {
    expect((await outcome('go', { config: 'go = (dp | sccs | sc); go' })).answer).toBe('YES');
    expect(await outcome('go', { config: 'go = sc?; go', seconds: Infinity })).toMatchObject({ faults: [] });
  });

  test('no strategy proves a looping system', async () => {
    const { strategy } = fc.letrec((tie) => ({
      strategy: fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom('dp', 'sccs', 'sc', 'empty', 'lie', 'crash', 'idle', 'if-system'),
        fc.tuple(tie('strategy'), fc.constantFrom(...'?*+!')).map(([body, sign]) => `(${body})${sign}`),
        fc.tuple(tie('strategy'), fc.constantFrom(';', '|', '||'), tie('strategy')).map((all) => `(${all.join('')})`),
      ),
    }));
    const isNeverYes = async (text) => (await outcome(`dp?; ${text}`, { input: LOOPING })).answer === 'MAYBE';
    await fc.assert(fc.asyncProperty(strategy, isNeverYes), { seed: 1, numRuns: 300 });
  });
});

describe('workers', () => {
  /** Workers that take each search they are offered, and answer its slices with what `reportOn` says. */
  function workersThat(reportOn, { idle = 0, millisecondsEach = 0 } = {}) {
    const searches = [];
    const offer = (search) => {
      const seen = { ...search, slices: 0, isCancelled: false };
      searches.push(seen);
      return {
        grantSlice: () => reportOn(seen, ++seen.slices, searches),
        millisecondsUsed: () => seen.slices * millisecondsEach,
        cancel: () => (seen.isCancelled = true),
      };
    };
    return { searches, offer, idle: () => idle, supervise() {} };
  }
  const PAIRS = { finding: { rule: 'dependency-pairs', witness: {} } };

  test('a search that lasts moves, and its finding becomes a step', async () => {
    const workers = workersThat(() => PAIRS);
    expect(await outcome('spin; sc', { workers })).toMatchObject({ answer: 'YES', ended: ['spin'], faults: [] });
    expect(workers.searches).toMatchObject([{ method: 'spin', problem: TWO_COMPONENTS }]);
  });

  test('searches on workers get slices by their shares of the races, and the first result cancels the rest', async () => {
    let before;
    const workers = workersThat((search, slice, all) => {
      if (all.length === 3) before ??= all.map(({ slices }) => slices);
      return before && slice === before[all.indexOf(search)] + 1000 ? PAIRS : undefined;
    });
    await outcome('spin || (spin || spin)', { workers });
    const hundreds = workers.searches.map(({ slices }, i) => Math.round((slices - before[i]) / 100));
    expect(hundreds.toSorted((a, b) => a - b)).toEqual([5, 5, 10]);
    expect(workers.searches.map(({ isCancelled }) => isCancelled)).toEqual([true, true, true]);
  });

  test('time on a worker counts against each limit around the search', async () => {
    const workers = workersThat(() => undefined, { millisecondsEach: 20_000 });
    expect((await outcome('spin[1000][30] | dp', { workers })).steps).toBe('pairs open');
    expect(workers.searches).toMatchObject([{ slices: 2, isCancelled: true }]);
  });

  test('a search that has waited, as for z3, stays', async () => {
    const workers = workersThat(() => PAIRS);
    await outcome('ask || (stall[0.1] | dp)', { workers });
    expect(workers.searches).toEqual([]);
  });

  test('a search with little time stays', async () => {
    const workers = workersThat(() => PAIRS);
    expect((await outcome('spin[0.05]', { workers })).steps).toBe('open');
  });

  test('a search that is given back starts again here, with all its time', async () => {
    const workers = workersThat((_, slice) => (slice === 3 ? 'returned' : undefined), { millisecondsEach: 9000 });
    const { ended, faults } = await outcome('spin[20] || (stall[0.3] | dp)', { workers });
    expect([ended, faults, workers.searches.length]).toEqual([['spin', 'stall', 'spin'], [], 1]);
  });

  test.each(['dp; sccs; (spin | sc)', 'dp; (sccs | spin | sc)+'])(
    '%s starts the second component while a worker is idle',
    async (text) => {
      const workers = workersThat((_, __, all) => (all.length === 2 ? { finding: undefined } : undefined), { idle: 1 });
      expect((await outcome(text, { workers })).steps).toBe('pairs graph criterion criterion');
    },
  );

  test.each([
    ['a false step', { finding: { rule: 'no-rules', witness: {} } }],
    ['a false refutation', { finding: { refutesInput: PAIRS.finding } }],
    ['its death', { fault: 'died' }],
  ])('%s costs only its attempt', async (_, report) => {
    const { answer, steps, faults } = await outcome('spin | dp', {
      input: LOOPING,
      workers: workersThat(() => report),
    });
    expect([answer, steps, faults.length]).toEqual(['MAYBE', 'pairs open', 1]);
  });
});

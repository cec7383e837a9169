import { readSystem } from '../../src/formats/read.js';
import { systemProblem } from '../../src/kernel/problem.js';
import { answerOf, applyStep } from '../../src/kernel/proof.js';
import { DEFAULT_CONFIG } from '../../src/strategy/default/strategy.js';
import { drive } from '../../src/strategy/drive.js';
import { parseAbbreviations, parseStrategy } from '../../src/strategy/parse.js';
import { runStrategy } from '../../src/strategy/run.js';

/** The problem that this text states. The format comes from the content unless it is given. */
export function problemOf(text, format?) {
  return systemProblem(readSystem(text, { format }).system);
}

/** Runs a strategy on a text or a problem. A refused witness or a crash in search fails the test. */
export async function proofWith(strategy, input, { seconds = 100, disable = [], z3 = undefined } = {}) {
  const deadline = performance.now() + seconds * 1000;
  return drive(
    runStrategy(parseStrategy(strategy, parseAbbreviations(DEFAULT_CONFIG)), {
      input: typeof input === 'string' ? problemOf(input) : input,
      z3,
      clock: () => deadline - performance.now(),
      disabled: new Set(disable),
      onFault(_method, error) {
        throw error;
      },
    }),
  );
}

export async function proveWith(strategy, input, options = {}) {
  return answerOf(await proofWith(strategy, input, options));
}

/** The subproblems that the kernel leaves after one step. Throws its refusal. */
export function after(problem, rule, witness = {}) {
  return applyStep(problem, { rule, witness }).children.map((child) => child.problem);
}

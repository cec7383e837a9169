import { expect, test } from 'vitest';
import { uncoveredFeatures } from '../../src/kernel/features.js';
import { Uncovered, withinStartTerms } from '../../src/kernel/gate.js';
import { derive } from '../../src/kernel/problem.js';
import { allRules } from '../../src/kernel/rules/registry.js';
import { after, problemOf } from '../support/prover.js';
import { afsm, trs } from '../support/systems.js';

/** A name is added here only with an argument in docs/soundness that the rule holds for that feature. */
const COVERING = {
  unsupported: ['full-rewriting'],
  'beyond-patterns': ['full-rewriting', 'pattern-cover', 'instance-removal', 'rule-instances'],
  constraints: [
    'full-rewriting',
    'subterm-criterion',
    'computable-subterm-criterion',
    'constrained-pairs',
    'constrained-graph',
    'measure-arguments',
    'chain-pairs',
    'add-invariants',
    'start-invariants',
    'open-argument',
    'split-symbols',
    'integer-ranking',
    'forget-values',
    'recurrent-set',
  ],
  equations: [
    'full-rewriting',
    'rule-removal',
    'dependency-graph',
    'subterm-criterion',
    'computable-subterm-criterion',
    'multiprojection',
    'reduction-pair',
    'only-weak',
    'equational-pairs',
    'equational-static-pairs',
    'equations-as-rules',
  ],
  evaluation: [
    'dependency-graph',
    'subterm-criterion',
    'computable-subterm-criterion',
    'reduction-pair',
    'evaluated-graph',
    'first-order-chains',
  ],
  'start-terms': ['loop', 'recurrent-set', 'start-invariants'],
};

const looping = trs('', 'a -> a');
const [pairs] = after(looping, 'dependency-pairs');

const WITH_FEATURE = {
  unsupported: derive(looping, { unsupported: 'the rules have conditions' }),
  'beyond-patterns': afsm('a : o; f : o -> o', 'f H[a] => H[f a]'),
  constraints: problemOf('f :: Int -> Int\nf(x) -> f(x - 1) | x > 0', 'lcstrs'),
  equations: trs('x y', 'p(s(x), y) -> p(x, s(y))', '(THEORY (C p))'),
  evaluation: derive(pairs, { evaluated: { redexes: [], arities: new Map() } }),
  'start-terms': problemOf('private f :: A\nf -> f', 'mstrs'),
};

const namesWhere = (holds) =>
  new Set(
    allRules()
      .filter(holds)
      .map(({ name }) => name),
  );

function isKeptOut(attempt) {
  try {
    attempt();
    return false;
  } catch (error) {
    return error instanceof Uncovered;
  }
}

test('a plain problem has no feature', () => {
  expect([uncoveredFeatures({}, looping), uncoveredFeatures({}, pairs)]).toEqual([[], []]);
});

test.each(Object.keys(COVERING))('only the listed rules conclude from a problem with %s', (feature) => {
  const problem = WITH_FEATURE[feature];
  expect(uncoveredFeatures({}, problem)).toEqual([feature]);
  const attempt =
    feature === 'start-terms'
      ? (rule) => withinStartTerms(rule, problem, { nonTerminating: true })
      : (rule) => after(problem, rule.name);
  expect(namesWhere((rule) => !isKeptOut(() => attempt(rule)))).toEqual(new Set(COVERING[feature]));
});

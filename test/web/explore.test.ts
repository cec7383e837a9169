import { expect, test } from 'vitest';
import { explore } from '../../src/index.js';
import { example } from '../render/systems.js';

const plain = (html) => html.replace(/<[^>]*>/g, '');

test('offers every redex, and follows the choices', () => {
  const start = 'map (/\\x.x) (cons N nil)';
  const view = explore(example('map'), start, [0]);
  expect(view.taken.map(({ by }) => by)).toEqual(['R2']);
  expect(view.possible.map(({ by, result }) => [by, plain(result)])).toEqual([
    ['β', 'cons N (map (λx.x) nil)'],
    ['R1', 'cons ((λx.x) N) nil'],
  ]);
  expect(explore(example('map'), start, [0, 1, 0])).toMatchObject({ current: 'cons <var>N</var> nil', possible: [] });
});

test('a redex lists all the rules that apply to it', () => {
  expect(explore(example('commutativity'), 'plus 0 0', []).current).toContain('data-moves="0 1"');
});

test('an innermost system offers only innermost steps', () => {
  const rules = '(VAR x) (RULES f(x) -> x  a -> b)';
  expect(explore(rules, 'f(a)', []).possible.map(({ by }) => by)).toEqual(['R1', 'R2']);
  expect(explore(`${rules} (STRATEGY INNERMOST)`, 'f(a)', []).possible.map(({ by }) => by)).toEqual(['R2']);
});

test('refuses an ill-typed term, a step that does not exist and a term that has grown too large', () => {
  expect(() => explore(example('map'), 'cons nil nil', [])).toThrow(/list/);
  expect(() => explore(example('map'), 'nil', [0])).toThrow('there is no step 0');
  expect(() => explore('(VAR x) (RULES f(x) -> f(g(x, x)))', 'f(y)', Array(20).fill(0))).toThrow('has grown beyond');
});

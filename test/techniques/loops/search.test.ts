import { expect, test } from 'vitest';
import { Frontier } from '../../../src/search/loops/frontier.js';
import { pack, unpack } from '../../../src/search/loops/packing.js';
import { Visited } from '../../../src/search/loops/visited.js';
import { fun, variable } from '../../../src/terms/term.js';
import { o, oo, randomTerm, seeded } from '../../support/random-terms.js';
import { proveWith } from '../../support/prover.js';
import { afsm, trs } from '../../support/systems.js';

const SEARCH = 'ho-loop -effort 2000 || unfold -effort 2000';

test.each([
  ['feeds a recursion', 'len(c(x, y)) -> s(len(y)); from(x) ->= c(x, from(s(x)))'],
  ['feeds a recursion below a constructor', 'f(c(s(x))) -> f(c(x)); n ->= s(n)'],
  ['feeds a rule that is not recursive', 's(x) -> x; n ->= s(n)'],
  ['emits a redex', 'a -> b; n ->= c(a, n)'],
  ['copies a redex into the context', 'a -> b; bang(x) ->= par(x, bang(x))'],
  ['copies a redex over a used one', 'a -> b; d(x, y) ->= d(x, x)'],
])('finds the loop in which a weak rule %s', async (_, rules) => {
  expect(await proveWith(SEARCH, trs('x y', rules))).toBe('NO');
});

test('finds an innermost loop that must evaluate an argument which no pattern looks at', async () => {
  const system = trs('x y', 'f(x, s(y)) -> f(g(y), s(y)); g(0) -> 0', '(STRATEGY INNERMOST)');
  expect(await proveWith('unfold -effort 2000', system)).toBe('NO');
});

test.each([
  [
    'an accumulator that doubles',
    'f(s(x), y) -> f(x, s(y)); f(0, y) -> f(s(d(y)), 0); d(0) -> 0; d(s(x)) -> s(s(d(x)))',
  ],
  [
    'a layer with two holes',
    'f(x, p(y, y)) -> f(p(p(x, x), p(x, x)), y); f(x, e) -> f(e, p(p(p(x, x), p(x, x)), p(p(x, x), p(x, x))))',
  ],
  [
    'an input that only sorts make likely',
    `w(t, x, y) -> w(both(big(x), low(y)), up(x), y); big(box(wrap(s(x)))) -> t; low(tag(neg(s(x)))) -> t; both(t, t) -> t;
     both(u, x) -> u; up(box(wrap(x))) -> box(wrap(s(x))); big(box(wrap(0))) -> u; low(tag(neg(0))) -> u`,
  ],
])('pumps %s', async (_, rules) => {
  expect(await proveWith('pump -effort 3000', trs('x y', rules))).toBe('NO');
});

test('finds a short loop among many rules that shrink terms', async () => {
  const projections = ['j', 'p', 'm', 'q'].flatMap((f) => ['x', 'y', 'z'].map((v) => `${f}(x, y, z) -> ${v}`));
  const rules = [
    'j(x, l(y), z) -> p(x, j(x, y, z), m(z, z, z))',
    'p(x, s(y), z) -> q(j(x, y, z), y, y)',
    ...projections,
  ];
  expect(await proveWith('short-loops', trs('x y z', rules.join(';')))).toBe('NO');
});

test('a full frontier drops its dearest items, and holds fewer of them if their terms are large', () => {
  const kept = (size) => {
    const frontier = new Frontier();
    const term = { ...variable('x', o), size };
    for (let cost = 60_000; cost > 0; cost--) frontier.add({ start: term, focus: term, cost }, cost);
    const costs = [];
    for (let item; (item = frontier.take());) costs.push(item.cost);
    expect(costs.every((cost, i) => cost === i + 1)).toBe(true);
    return costs.length;
  };
  expect([kept(5), kept(250)]).toEqual([50_000, 4000]);
});

test('packing keeps terms of every kind', () => {
  const next = seeded(19);
  const metas = [
    { name: 'X', type: o, arity: 0 },
    { name: 'Z', type: oo, arity: 1 },
  ];
  const terms = Array.from({ length: 200 }, (_, i) => randomTerm(next, i % 4 === 0 ? oo : o, 4, { metas }));
  expect(unpack(pack(terms))).toEqual(terms);
});

const CHOICE = 'a, b, e : o; c : o -> p; or, fst : o -> o -> o';
test.each([
  ['below another sort', 'w : p -> p -> p -> q', 'w (c a) (c b) X => w X X X; or X Y => X; or X Y => Y'],
  [
    'below an abstraction',
    'w : (o -> o) -> (o -> o) -> (o -> o) -> q',
    'w (/\\x.a) (/\\x.b) F => w F F F; e => a; e => b',
  ],
  ['of function type', 'w : o -> o -> o -> q', 'w a b X => w X X X; or => fst; fst X Y => X; or X => /\\y.y'],
])('finds copies that reduce apart by a choice %s', async (_, declaration, rules) => {
  expect(await proveWith(SEARCH, afsm(`${CHOICE}; ${declaration}`, rules))).toBe('NO');
});

test('a search tells terms apart by more than their hashes, but not by the names of variables', () => {
  const visited = new Visited();
  const call = (name, arg) => ({ ...fun({ name, type: oo }, [arg]), hash: 0 });
  const [a, x, y] = [fun({ name: 'a', type: o }), variable('x', o), variable('y', o)];
  const asked = [[call('f', a)], [call('g', a)], [call('f', x), x], [call('f', x), y], [call('f', y), y]];
  expect(asked.map((terms) => visited.isNew(terms))).toEqual([true, true, true, true, false]);
  expect(visited.isNew([call('f', a)], 1)).toBe(true);
});

// Each name of a symbol is a digit.
test.each([
  ['NO', '0, 1 : o; 2, 3 : o -> o; 4 : (o -> o) -> o', '2 0 => 4 (/\\x.3 1); 3 1 => 2 0'],
  ['NO', '0, 1, 2 : o; 3, 4, 5 : o -> o', '3 0 => 4 1; 4 1 => 5 2; 5 2 => 3 1; 3 1 => 3 0'],
  ['NO', '0, 1 : o; 2 : o -> o -> o; 3 : o -> o -> o -> o', '3 0 1 X => 3 X X X; 2 X Y => X; 2 X Y => Y'],
  ['NO', '0 : (o -> o) -> o; 1 : o -> o -> o', '1 (0 F) X => F X'],
  ['NO', '0, 1 : o -> o; 2 : (o -> o) -> o', '0 (2 (/\\x.F[x])) => F[2 (/\\x.1 F[x])]'],
  ['YES', '0, 1 : o; 2, 3 : o -> o; 4 : (o -> o) -> o', '2 0 => 4 (/\\x.3 1); 3 1 => 2 1'],
  ['YES', '0 : o; 1 : o -> o; 2 : (o -> o) -> o -> o', '2 F 0 => 0; 2 F (1 X) => F (2 F X)'],
])('the answer stays %s when the symbols are renamed to single letters: %#', async (answer, declarations, rules) => {
  const next = seeded(13);
  for (let round = 0; round < 12; round++) {
    // Neighbours in the alphabet are the likeliest to collide.
    const letters = [...'abcdefghijklm'].slice(round % 8, (round % 8) + 6);
    const names = Array.from({ length: 6 }, () => letters.splice(next(letters.length), 1)[0]);
    const renamed = (text) => text.replaceAll(/\d/g, (digit) => names[digit]);
    expect(await proveWith('default', afsm(renamed(declarations), renamed(rules))), names.join()).toBe(answer);
  }
});

import { expect, test } from 'vitest';
import { proveWith } from './support/prover.js';
import { afsm } from './support/systems.js';

// Systems that papers on higher-order termination discuss, among them counterexamples to printed theorems.

const NUMBERS = '0 : nat; s : nat -> nat; nil : list; cons : nat -> list -> list';
const ONE_SORT = 'a : o; f, g, h, i : o -> o; lam, use : (o -> o) -> o; app : o -> o -> o';

const RUNNING = [
  `${NUMBERS}; top, bot : bool; map : (nat -> nat) -> list -> list; fold : (nat -> nat -> nat) -> nat -> list -> nat
   min, quot, ack, exp : nat -> nat -> nat; inc : nat -> nat; double : nat -> nat -> nat -> nat
   mkbig, mkdiv : list -> nat -> list; sma : bool -> (nat -> bool) -> nat -> nat
   hd, len : list -> nat; id, H : nat -> nat; twice : (nat -> nat) -> nat -> nat`,
  `map F nil => nil; map F (cons X A) => cons (F X) (map F A)
   fold F X nil => X; fold F X (cons Y A) => fold F (F X Y) A
   min X 0 => X; min (s X) (s Y) => min X Y
   quot 0 (s Y) => 0; quot (s X) (s Y) => s (quot (min X Y) (s Y))
   ack 0 Y => s Y; ack (s X) 0 => ack X (s 0); ack (s X) (s Y) => ack X (ack (s X) Y)
   inc 0 => s (inc (s 0))
   exp 0 Y => Y; exp (s X) Y => double X Y 0; double X 0 Z => exp X Z; double X (s Y) Z => double X Y (s (s Z))
   mkbig A X => map (ack X) A; mkdiv A X => map (/\\y.quot y X) A
   sma B F 0 => 0; sma top F (s X) => s X; sma bot F (s X) => sma (F X) F (quot X (s (s 0)))`,
];
const EXTENSION = `hd (cons X A) => X; len nil => 0; len (cons X A) => s (len A)
  id X => X; twice F X => F (F X); H (s X) => H (twice id X)`;

const SYSTEMS = [
  ['YES', "Kop's running example", ...RUNNING],
  ['YES', 'the same with its six further rules', RUNNING[0], `${RUNNING[1]}; ${EXTENSION}`],
  [
    'YES',
    'addition of Brouwer ordinals',
    'z : ord; s : ord -> ord; lim : (nat -> ord) -> ord; add : ord -> ord -> ord',
    'add z Y => Y; add (s X) Y => s (add X Y); add (lim F) Y => lim (/\\n.add (F n) Y)',
  ],
  [
    'YES',
    'recursion on a sort that is positive, but not strictly',
    'nil : l; d : c; k : ((c -> l) -> l) -> c; ex : c -> l',
    'ex d => nil; ex (k F) => F ex',
  ],
  [
    'YES',
    'a sum of squares by a fold',
    `${NUMBERS}; foldl : (nat -> nat -> nat) -> nat -> list -> nat; add, mul : nat -> nat -> nat; sqsum : list -> nat`,
    `foldl (/\\x./\\y.F[x, y]) X nil => X
     foldl (/\\x./\\y.F[x, y]) X (cons Y L) => foldl (/\\x./\\y.F[x, y]) F[X, Y] L
     add 0 Y => Y; add (s X) Y => s (add X Y); mul 0 Y => 0; mul (s X) Y => add (mul X Y) Y
     sqsum L => foldl (/\\x./\\y.add x (mul y y)) 0 L`,
  ],
  [
    'YES',
    'a list of functions',
    `${NUMBERS}; none : funs; more : (nat -> nat) -> funs -> funs; each : funs -> nat -> list`,
    'each none X => nil; each (more (/\\x.F[x]) L) X => cons F[X] (each L X)',
  ],
  [
    'YES',
    'composition and application',
    'comp : (o -> o) -> (o -> o) -> o -> o; apply : (o -> o) -> o -> o',
    'comp (/\\x.F[x]) (/\\y.G[y]) Z => F[G[Z]]; apply (/\\x.F[x]) X => F[X]',
  ],
  ['NO', 'the untyped lambda calculus', ONE_SORT, 'app (lam (/\\x.F[x])) X => F[X]'],
  ['NO', 'recursion on a negative sort', 'c : (b -> n) -> b; p : b -> b -> n', 'p (c F) => F'],
  ['NO', 'a function applied to its own box', ONE_SORT, 'f (lam (/\\x.F[x])) => F[lam (/\\x.F[x])]'],
  ['NO', 'a call through a bound variable', ONE_SORT, 'use (/\\x.F[x]) => F[a]; g a => use (/\\x.i x); i X => h (g X)'],
  ['NO', 'a box that grows', ONE_SORT, 'f (lam (/\\x.F[x])) => F[lam (/\\x.h F[x])]'],
];

test.each(SYSTEMS)('%s for %s', async (answer, _, declarations, rules) => {
  expect(await proveWith('default', afsm(declarations, rules), { seconds: 30 })).toBe(answer);
});

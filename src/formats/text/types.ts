import P from 'parsimmon';
import type { Declaration } from '../syntax.js';
import { functionShape, sortShape, type Shape } from '../typing/shapes.js';
import { mark, offset, token, type Lexicon } from './grammar.js';

export interface TypeGrammar {
  readonly type: P.Parser<Shape>;
  /** `name : type`. */
  readonly declaration: P.Parser<Declaration>;
  /** The same, up to the end of its line. */
  readonly declarationLine: P.Parser<Declaration>;
}

/** Types with right-associative arrows. `(a * b) --> c` is `a -> b -> c` with arity 2. */
export function typeGrammar(lexicon: Lexicon, { polymorphic = false, sortName = lexicon.name } = {}): TypeGrammar {
  const sign = (literal: string): P.Parser<string> => mark(lexicon, literal);
  const type: P.Parser<Shape> = P.lazy(() => withArity.map(({ shape }) => shape));
  const name = token(lexicon, sortName, 'a type');
  const parameters = P.sepBy1(type, sign(',')).wrap(sign('('), sign(')'));
  const constructed = name.chain((text): P.Parser<Shape> =>
    text.startsWith('$')
      ? P.succeed({ kind: 'parameter', name: text })
      : parameters.fallback([]).map((args) => sortShape(text, args)),
  );
  const named = (polymorphic ? constructed : name.map((text) => sortShape(text))).map((shape) => [shape]);
  const product = P.sepBy1(type, token(lexicon, /[*×]/y, '"*"')).wrap(sign('('), sign(')'));
  const arrows = token(lexicon, /->|→/y, '"->"').then(P.alt(product, named).chain(single)).many();
  const curried = (first: Shape): P.Parser<Typing> =>
    arrows.map((rest) => {
      const all = [first, ...rest];
      return { shape: functionShape(all.slice(0, -1), all.at(-1)!), arity: 0 };
    });
  const longArrow = token(lexicon, /-->|⟶/y, '"-->"');
  const withArity: P.Parser<Typing> = P.alt(product, named).chain((inputs) =>
    P.alt(
      longArrow.then(type).map((output) => ({ shape: functionShape(inputs, output), arity: inputs.length })),
      single(inputs).chain(curried),
    ),
  );
  const declared = token(lexicon, lexicon.name, 'a name').skip(sign(':'));
  const declaration = P.seqMap(offset(), declared, withArity, (at, text, rest) => ({ at, name: text, ...rest }));
  return { type, declaration, declarationLine: declaration.skip(token(lexicon, /(?=\n|$)/y, 'the end of the line')) };
}

type Typing = Pick<Declaration, 'shape' | 'arity'>;

function single(shapes: readonly Shape[]): P.Parser<Shape> {
  return shapes.length === 1 ? P.succeed(shapes[0]!) : P.fail('"-->"');
}

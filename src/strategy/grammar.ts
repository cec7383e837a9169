import P from 'parsimmon';

export interface WrittenFlag {
  readonly name: string;
  readonly value: string | undefined;
  readonly offset: number;
}

/** A strategy whose names are not yet looked up. */
export type Written =
  | { readonly kind: 'call'; readonly name: string; readonly flags: readonly WrittenFlag[]; readonly offset: number }
  | { readonly kind: 'sequence' | 'choice' | 'race'; readonly parts: readonly Written[] }
  | { readonly kind: 'optional' | 'repeat' | 'decide'; readonly body: Written }
  | { readonly kind: 'limit'; readonly seconds: number; readonly body: Written };

const space = P.regexp(/(?:\s|#.*)*/);
const token = (pattern: RegExp, name: string): P.Parser<string> => P.regexp(pattern).desc(name).skip(space);
const sign = (written: string): P.Parser<string> => P.string(written).skip(space);
// P.index would also count lines, which only an error needs.
const here = P<number>((_, offset) => P.makeSuccess(offset, offset));

const flag = P.seqMap(
  here,
  token(/-[a-z][\w-]*/i, 'a flag'),
  token(/-?\d+(?:\.\d+)?|[a-z][\w-]*/i, 'a value').fallback(undefined),
  (offset, name, value): WrittenFlag => ({ name: name.slice(1), value, offset }),
);

const call = P.seqMap(here, token(/[a-z][\w-]*/i, 'a method'), flag.many(), (offset, name, flags): Written => ({
  kind: 'call',
  name,
  flags,
  offset,
}));

const postfix = P.alt<(body: Written) => Written>(
  sign('?').result((body: Written) => ({ kind: 'optional', body })),
  sign('*').result((body: Written) => ({ kind: 'repeat', body })),
  sign('+').result((body: Written) => ({ kind: 'decide', body: { kind: 'repeat', body } })),
  sign('!').result((body: Written) => ({ kind: 'decide', body })),
  token(/(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?/, 'seconds')
    .wrap(sign('['), sign(']'))
    .map((seconds) => (body: Written) => ({ kind: 'limit', seconds: Number(seconds), body })),
);

function chain(kind: 'sequence' | 'choice' | 'race', part: P.Parser<Written>, by: P.Parser<string>): P.Parser<Written> {
  return part.sepBy1(by).map((parts) => (parts.length === 1 ? parts[0] : { kind, parts }));
}

const atom: P.Parser<Written> = P.lazy(() => call.or(race.wrap(sign('('), sign(')'))));
const unit = P.seqMap(atom, postfix.many(), (body, wrappers) => wrappers.reduce((inner, wrap) => wrap(inner), body));
const race = chain('race', chain('choice', chain('sequence', unit, sign(';')), token(/\|(?!\|)/, "'|'")), sign('||'));

export const grammar: P.Parser<Written> = space.then(race);

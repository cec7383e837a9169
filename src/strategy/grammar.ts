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

export type Fail = (reason: string, offset: number) => never;

const TOKEN = /-?[a-zA-Z][\w-]*|-?(?:\d+(?:\.\d+)?|\.\d+)(?:[eE][+-]?\d+)?|\|\||\S/g;
const CHAINS = [
  { kind: 'race', sign: '||' },
  { kind: 'choice', sign: '|' },
  { kind: 'sequence', sign: ';' },
] as const;

const isLetter = (character = ''): boolean =>
  ('a' <= character && character <= 'z') || ('A' <= character && character <= 'Z');

/** By recursive descent: every run reads a dozen abbreviations, and combinators would cost it a tenth of its time. */
export function readStrategy(text: string, fail: Fail): Written {
  const uncommented = text.includes('#') ? text.replace(/#.*/g, (comment) => ' '.repeat(comment.length)) : text;
  const tokens = uncommented.match(TOKEN) ?? [];
  let position = 0;
  let end = 0;
  const peek = (): string => tokens[position] ?? '';
  const offset = (): number => uncommented.indexOf(peek(), end);
  const take = (): string => {
    end = offset() + peek().length;
    return tokens[position++]!;
  };
  const accept = (sign: string): boolean => peek() === sign && take() === sign;
  const expected = (what: string): never =>
    fail(`expected ${what}, but found ${peek() === '' ? 'the end' : `'${peek()}'`}`, offset());

  const call = (): Written => {
    if (!isLetter(peek()[0])) expected("a method or '('");
    const start = offset();
    const name = take();
    const flags: WrittenFlag[] = [];
    while (peek()[0] === '-' && isLetter(peek()[1])) {
      flags.push({
        offset: offset(),
        name: take().slice(1),
        value: /^(?:[a-zA-Z]|-?\.?\d)/.test(peek()) ? take() : undefined,
      });
    }
    return { kind: 'call', name, flags, offset: start };
  };

  const group = (): Written => {
    const inner = chain(0);
    return accept(')') ? inner : expected("an operator or ')'");
  };

  const limit = (body: Written): Written => {
    const seconds = /^\.?\d/.test(peek()) ? Math.min(Number(take()), Number.MAX_SAFE_INTEGER) : expected('seconds');
    return accept(']') ? { kind: 'limit', seconds, body } : expected("']'");
  };

  const unit = (): Written => {
    for (let body = accept('(') ? group() : call(); ;) {
      if (accept('?')) body = { kind: 'optional', body };
      else if (accept('*')) body = { kind: 'repeat', body };
      else if (accept('+')) body = { kind: 'decide', body: { kind: 'repeat', body } };
      else if (accept('!')) body = { kind: 'decide', body };
      else if (accept('[')) body = limit(body);
      else return body;
    }
  };

  const chain = (level: number): Written => {
    if (level === CHAINS.length) return unit();
    const { kind, sign } = CHAINS[level]!;
    const parts = [chain(level + 1)];
    while (accept(sign)) parts.push(chain(level + 1));
    return parts.length === 1 ? parts[0]! : { kind, parts };
  };

  const whole = chain(0);
  return peek() === '' ? whole : expected('an operator');
}

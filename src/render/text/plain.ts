import type { Problem } from '../../kernel/problem.js';
import type { Labels } from '../report/labels.js';
import { dialectOf, Notation, type Dialect, type Sign, type Typography } from '../document/notation.js';
import { visible } from '../document/wording.js';
import { Writer } from '../document/writer.js';

const SIGNS: Record<Sign, readonly [ascii: string, unicode: string]> = {
  '+': ['+', '+'],
  '-': ['-', '−'],
  '*': ['*', '·'],
  '=': ['=', '='],
  '>': ['>', '>'],
  '>=': ['>=', '≥'],
  '/': ['/', '/'],
  '%': ['%', '%'],
  '<': ['<', '<'],
  '<=': ['<=', '≤'],
  '!=': ['!=', '≠'],
  not: ['not ', '¬'],
  and: ['/\\', '∧'],
  or: ['\\/', '∨'],
  iff: ['<=>', '⇔'],
  xor: ['!=_Bool', '⊻'],
  guard: ['|', '|'],
  '~': ['~', '≈'],
  ':=': [':=', ':='],
  subterm: ['|>', '▷'],
  'subterm-or-equal': ['|>=', '⊵'],
  rule: ['=>', '⇒'],
  'weak-rule': ['->=', '→='],
  to: ['->', '→'],
  lambda: ['/\\', 'λ'],
  beta: ['beta', 'β'],
  infinity: ['inf', '∞'],
};

/** Formulas as bare characters. */
export function plainTypography(unicode: boolean): Typography {
  return {
    name: visible,
    sign: (sign) => SIGNS[sign][unicode ? 1 : 0],
    subscript: (base, index) => (/^\d+$/.test(index) && !/\d$/.test(base) ? base + index : `${base}_${index}`),
    superscript: (base, exponent, isCompound) => (isCompound ? `${base}^(${exponent})` : `${base}^${exponent}`),
    matrix: (rows) => `[${rows.map((row) => row.join(' ')).join('; ')}]`,
    multiset: (items) => `{${items}}`,
    comma: ', ',
    space: ' ',
  };
}

export function plainWriter(input: Problem, labels: Labels, unicode: boolean): Writer {
  // Plain text has one typeface, so the kind of a name is not worth finding.
  const dialect: Dialect = { ...dialectOf(input), kindOf: () => 'plain' };
  return new Writer(new Notation(plainTypography(unicode), dialect), labels, {
    prose: visible,
    formula: (written) => written,
    label: ({ text }) => text,
    definition: ({ text }) => text,
    step: (number) => `step ${number}`,
    dash: unicode ? '–' : '-',
  });
}

import type { Numeric } from './expressions.js';

/** A constant plus multiples of numbers that are not taken apart any further. */
export interface LinearForm {
  offset: number;
  readonly terms: Map<Numeric, number>;
}

/** Past this, a sum within a sum stays whole, which keeps chains of sums linear in size. */
const MOST_TERMS = 12;
const GREATEST_FACTOR = 1 << 12;

/** The first number minus the second, in which common summands cancel. */
export function difference(left: Numeric, right?: Numeric): LinearForm {
  const form = { offset: 0, terms: new Map<Numeric, number>() };
  addTo(form, left, 1, MOST_TERMS);
  if (right) addTo(form, right, -1, MOST_TERMS);
  return form;
}

function addTo(form: LinearForm, numeric: Numeric, factor: number, budget: number): void {
  if (numeric.kind === 'constant') form.offset += factor * numeric.min;
  else if (numeric.kind === 'sum' && budget > 0) {
    const sums = numeric.parts.reduce((count, { kind }) => count + +(kind === 'sum' || kind === 'mul'), 0);
    for (const part of numeric.parts) addTo(form, part, factor, Math.floor((budget - numeric.parts.length + 1) / sums));
  } else if (
    isMultiple(numeric) &&
    (budget === MOST_TERMS || Math.abs(factor * numeric.parts[0]!.min) < GREATEST_FACTOR)
  )
    addTo(form, numeric.parts[1]!, factor * numeric.parts[0]!.min, budget - 1);
  else {
    const total = (form.terms.get(numeric) ?? 0) + factor;
    if (total === 0) form.terms.delete(numeric);
    else form.terms.set(numeric, total);
  }
}

export function isMultiple(numeric: Numeric): numeric is Numeric & { kind: 'mul'; parts: readonly Numeric[] } {
  return numeric.kind === 'mul' && numeric.parts[0]!.kind === 'constant';
}

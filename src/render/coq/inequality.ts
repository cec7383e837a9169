import { comparison, naturals } from '../../kernel/rules/nijn/comparison.js';
import { polynomialArithmetic, type Atom, type Polynomial } from '../../kernel/rules/nijn/normal-form.js';
import { LARGEST_COEFFICIENT } from '../../kernel/rules/nijn/polynomial-removal.js';
import { interpretRule, variableTypes, type Arithmetic, type Expression } from '../../kernel/rules/nijn/semantics.js';
import type { Rule } from '../../terms/system.js';
import type { FunctionSymbol } from '../../terms/term.js';
import { inputTypes } from '../../terms/types.js';

/** A value as Nijn computes it, operation by operation, beside its normal form. */
interface Computation {
  readonly operands: readonly Computation[];
  readonly value: Polynomial<number>;
  print(operands: readonly string[]): string;
  readonly isApplication?: boolean;
}

/**
 * A lemma of plain arithmetic that is convertible with the decrease of the rule. Its proof repeats the kernel's
 * comparison step by step, so Coq needs only `ring` and `lia` and never has to guess.
 */
export function inequalityLemma(
  name: string,
  rule: Rule,
  valueOf: (symbol: FunctionSymbol) => Expression<number>,
  isStrict: boolean,
): string {
  const [left, right] = interpretRule(rule, valueOf, computations());
  const bindings = bind([left, right]);
  const [l, r] = [left, right].map((side) => `v${bindings.findIndex(({ computation }) => computation === side)}`);
  return [
    `Lemma ${name}${variableTypes(rule)
      .map((type, i) => parameter(i, inputTypes(type).length))
      .join('')} :`,
    ...bindings.map(({ text }, i) => `  let v${i} := ${text} in`),
    `  ${l} ${isStrict ? '>' : '>='} ${r}.`,
    'Proof.',
    ...bindings.map(({ computation }) => `  normalise (${printPolynomial(computation.value)}).`),
    ...monotonicityFacts(left.value, right.value).map((fact) => `  ${fact}`),
    '  lia.',
    'Qed.',
  ].join('\n');
}

function parameter(index: number, arity: number): string {
  const type = `(x${index} : ${'nat -> '.repeat(arity)}nat)`;
  if (arity === 0) return ` ${type}`;
  const each = (print: (i: number) => string): string => Array.from({ length: arity }, (_, i) => print(i)).join(' ');
  const premises = each((i) => `forall a${i} b${i}, a${i} <= b${i} ->`);
  return ` ${type} (M${index} : ${premises} x${index} ${each((i) => `a${i}`)} <= x${index} ${each((i) => `b${i}`)})`;
}

function computations(): Arithmetic<number, Computation> {
  const normal = polynomialArithmetic(naturals());
  const constant = (n: number): Computation => ({ operands: [], value: normal.constant(n), print: () => `${n}` });
  const infix = (operation: 'add' | 'multiply', sign: string) => (a: Computation, b: Computation) => ({
    operands: [a, b],
    value: normal[operation](a.value, b.value),
    print: (operands: readonly string[]) => `(${operands.join(sign)})`,
  });
  return {
    zero: constant(0),
    constant,
    add: infix('add', ' + '),
    multiply: infix('multiply', ' * '),
    variable: (index, inputs) => ({
      operands: inputs,
      value: normal.variable(
        index,
        inputs.map(({ value }) => value),
      ),
      print: (operands) => [`x${index}`, ...operands].join(' '),
      isApplication: true,
    }),
  };
}

/** Names the roots, what is shared, and the inputs of variables, which `ring` cannot look into. Operands come first. */
function bind(roots: readonly Computation[]): { computation: Computation; text: string }[] {
  const seen = new Set(roots);
  const named = new Set(roots);
  for (const { operands, isApplication } of seen) {
    for (const operand of operands) {
      if (operand.operands.length > 0 && (isApplication || seen.has(operand))) named.add(operand);
      seen.add(operand);
    }
  }
  const bindings: { computation: Computation; text: string }[] = [];
  const names = new Map<Computation, string>();
  const print = (computation: Computation): string => {
    if (names.has(computation)) return names.get(computation)!;
    const text = computation.print(computation.operands.map(print));
    if (!named.has(computation)) return text;
    names.set(computation, `v${bindings.push({ computation, text }) - 1}`);
    return names.get(computation)!;
  };
  roots.forEach(print);
  return bindings;
}

/**
 * What `lia` cannot know: that variables and products are monotone. It finds by itself that products are not negative,
 * and being told so can keep it busy for minutes.
 */
function monotonicityFacts(left: Polynomial<number>, right: Polynomial<number>): string[] {
  const { weak } = comparison(naturals());
  const facts = new Set<string>();
  const explained = new Set<string>();
  const explain = (upper: Polynomial<number>, lower: Polynomial<number>): void => {
    for (const { larger, smaller } of weak(upper, lower)!) {
      const unequal = larger.flatMap((atom, i) => (atom === smaller[i] ? [] : [[atom, smaller[i]!] as const]));
      for (const [a, b] of unequal) {
        if (explained.has(`${a.id} ${b.id}`)) continue;
        explained.add(`${a.id} ${b.id}`);
        a.inputs.forEach((input, i) => explain(input, b.inputs[i]!));
        facts.add(`assert (${printAtom(b)} <= ${printAtom(a)}) by (apply M${a.variable}; lia).`);
      }
      if (unequal.length === 0 || larger.length === 1) continue;
      const proof = 'repeat simple apply Nat.mul_le_mono; (assumption || apply le_n)';
      facts.add(`assert (${printProduct(smaller)} <= ${printProduct(larger)}) by (${proof}).`);
    }
  };
  explain(left, right);
  return [...facts];
}

/** Equal polynomials get equal text, so that Coq takes equal atoms for equal. */
function printPolynomial(polynomial: Polynomial<number>): string {
  const monomials = Array.from(polynomial.values(), ({ coefficient, atoms }) => {
    if (atoms.length === 0) return numeral(coefficient);
    return coefficient === 1 ? printProduct(atoms) : `${numeral(coefficient)} * ${printProduct(atoms)}`;
  });
  return monomials.toSorted().join(' + ') || '0';
}

function printProduct(atoms: readonly Atom<number>[]): string {
  return atoms.map(printAtom).join(' * ');
}

function printAtom({ variable, inputs }: Atom<number>): string {
  const texts = inputs.map(printPolynomial).map((text) => (text.includes(' ') ? `(${text})` : text));
  return [`x${variable}`, ...texts].join(' ');
}

function numeral(n: number): string {
  if (n <= LARGEST_COEFFICIENT) return `${n}`;
  return `(${numeral(Math.floor(n / LARGEST_COEFFICIENT))} * ${LARGEST_COEFFICIENT} + ${n % LARGEST_COEFFICIENT})`;
}

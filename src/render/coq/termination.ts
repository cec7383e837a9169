import { valuesIn, type NijnInterpretation } from '../../kernel/rules/nijn/polynomial-removal.js';
import { variablesOf, variableTypes, type Expression, type Factor } from '../../kernel/rules/nijn/semantics.js';
import type { Rule, System } from '../../terms/system.js';
import type { FunctionSymbol } from '../../terms/term.js';
import { inputTypes } from '../../terms/types.js';
import { inequalityLemma } from './inequality.js';
import { IMPORTS, REMOVAL_LEMMAS } from './prelude.js';
import { coqSyntax, deBruijn, type CoqSyntax } from './syntax.js';

/** One use of the rule `nijn-polynomials`, on the rules that were left at that point. */
export interface Removal {
  readonly rules: readonly Rule[];
  readonly interpretation: NijnInterpretation;
  readonly removed: readonly number[];
}

export function terminationScript(system: System, removals: readonly Removal[]): string {
  const syntax = coqSyntax(system);
  const steps = removals.map((removal, k) => removalStep(system, syntax, removal, k + 1));
  const theorem = [
    'Theorem terminates : isSN system.',
    'Proof.',
    ...steps.map(({ tactic }) => `  ${tactic}`),
    '  apply empty_list_SN. exact I.',
    'Qed.',
  ];
  const instances = ['sort', 'symbol'].map(
    (set) => `Local Instance ${set}_eq : decEq ${set}. Proof. decide_equal. Qed.`,
  );
  const lemmas = steps.flatMap((step) => step.lemmas);
  return [IMPORTS, REMOVAL_LEMMAS, syntax.declarations, instances.join('\n'), ...lemmas, theorem.join('\n')].join(
    '\n\n',
  );
}

function removalStep(
  system: System,
  syntax: CoqSyntax,
  { rules, interpretation, removed }: Removal,
  step: number,
): { lemmas: string[]; tactic: string } {
  const valueOf = valuesIn(interpretation);
  const definition = [
    `Definition J${step} (f : symbol) : poly ∙ (ar f) :=`,
    '  match f with',
    ...Array.from(system.symbols.values(), (f) => `  | ${syntax.symbol(f)} => ${printValue(f, valueOf(f))}`),
    '  end.',
  ];
  const lemmas = [definition.join('\n')];
  const premises = rules.map((rule, i) => {
    const [number, isStrict] = [system.rules.indexOf(rule), removed.includes(i)];
    const name = `step_${step}_${i}`;
    lemmas.push(
      [
        inequalityLemma(`${name}_values`, rule, valueOf, isStrict),
        `Lemma ${name} : decreases ar J${step} ${isStrict} rule_${number}.`,
        `Proof. ${instantiation(`${name}_values`, rule)} Qed.`,
      ].join('\n'),
    );
    return `(${isStrict ? 'drop' : 'keep'} ${name} `;
  });
  return { lemmas, tactic: `apply (remove_rules ar J${step} ${premises.join('')}done${')'.repeat(rules.length)}).` };
}

function instantiation(lemma: string, rule: Rule): string {
  const arities = variableTypes(rule).map((type) => inputTypes(type).length);
  const names = arities.map((_, i) => `x${i}`);
  const free = variablesOf(rule).length;
  const context = names.slice(0, free).reduceRight((rest, name) => `[ ${name} ${rest} ]`, '[]');
  const values = arities.map((n, i) => (n === 0 ? `x${i}` : `(plain ${n} x${i}) (monotone ${n} x${i})`));
  return `intros ${[context, ...names.slice(free)].join(' ')}. exact (${[lemma, ...values].join(' ')}).`;
}

function printValue(symbol: FunctionSymbol, value: Expression<number>): string {
  const types = inputTypes(symbol.type);
  // `depth` counts the binders around a place, of which the symbol's arguments are the outermost.
  const abstraction = (binders: number, body: Expression<number>, depth: number): string => {
    const products = body.map(({ coefficient, factors }) =>
      [`P_const ${coefficient}`, ...factors.map((factor) => printFactor(factor, depth + binders))].join(' ⊗ '),
    );
    return `${'(P_lam '.repeat(binders)}(P_base (${products.join(' ⊕ ') || 'P_const 0'}))${')'.repeat(binders)}`;
  };
  const printFactor = ({ argument, inputs }: Factor<number>, depth: number): string => {
    const expected = inputTypes(types[argument]!);
    const applied = inputs.reduce(
      (head, input, i) => `(P_app ${head} ${abstraction(inputTypes(expected[i]!).length, input, depth)})`,
      `(P_var ${deBruijn(depth - 1 - argument)})`,
    );
    return `from_poly ${applied}`;
  };
  return abstraction(types.length, value, 0);
}

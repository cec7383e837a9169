import { pairProblem, pick } from '../../kernel/inference.js';
import { maxPolynomialValues } from '../../kernel/orders/first-order/max-polynomial.js';
import { directedRules } from '../../kernel/rules/differences/difference-interpretation.js';
import type { differenceRules } from '../../kernel/rules/differences/registry.js';
import type { Describers } from '../describer.js';
import { name, paragraph } from '../document.js';
import { argument, definitions, maximumOfPieces } from './first-order-orders-algebras.js';
import { inequalities, removal, showInequalities } from './inequalities.js';

export const differenceDescribers: Describers<typeof differenceRules> = {
  'difference-interpretation'({ problem, witness: { symbols, removed } }) {
    const whole = pairProblem(problem);
    const { entryOf, valueOf } = maxPolynomialValues(symbols);
    const { decreasing, increasing } = directedRules(whole, symbols);
    const reversed = increasing.map(({ left, right }) => ({ left: right, right: left }));
    const setting = { rules: [...whole.pairs, ...decreasing, ...increasing], monotone: false };
    const compared = [
      ...inequalities(whole.pairs, removed),
      ...inequalities(decreasing, []),
      ...inequalities(increasing, [], reversed),
    ];
    const table = definitions(setting, (symbol) => {
      const pieces = entryOf(symbol).pieces.map(({ constant, coefficients }) => ({
        constant: BigInt(constant),
        coefficients: new Map(coefficients.map((factor, i) => [String(i), BigInt(factor)])),
      }));
      const isNatural = pieces.some(({ constant, coefficients }) =>
        [constant, ...coefficients.values()].every((n) => n >= 0n),
      );
      return maximumOfPieces(isNatural ? pieces : [{ constant: 0n, coefficients: new Map() }, ...pieces], (i) =>
        argument(+i),
      );
    });
    return {
      title: 'Interpretation with differences',
      blocks: [
        paragraph(
          'Chains are innermost, so the interpretation need not be monotone. A usable rule must not increase the value where that is added, and must not decrease it where that is subtracted.',
          ...(increasing.length === 0
            ? []
            : [' So the sides of ', { refer: increasing }, ' are also compared from right to left.']),
        ),
        table,
        ...showInequalities(compared, {
          value: (term) => maximumOfPieces(valueOf(term), (variable) => name(variable)),
        }),
        removal(pick(whole.pairs, removed, 'pair')),
      ],
    };
  },
};

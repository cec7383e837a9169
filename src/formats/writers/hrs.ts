import { isFirstOrderSystem, type Rule, type System } from '../../terms/system.js';
import { printType } from '../../terms/types.js';
import { HRS } from '../readers/hrs.js';
import { enclosed, joinLines, juxtapose, RulePrinter, type Phrase } from './printer.js';
import * as target from './requirements.js';

export function* writeHrs(system: System): Generator<string> {
  target.insist(system.semantics !== 'polymorphic', 'it has no type variables');
  target.insist(
    system.semantics === 'hrs' || isFirstOrderSystem(system),
    'it rewrites modulo beta and eta, which can change the answer',
  );
  target.insist(!system.innermost, 'it has no innermost strategy');
  target.insistOnPatterns(system);
  target.insistOnNames([...system.symbols.keys(), ...target.sortNames(system)], HRS.name, 'a symbol or sort');
  const printer = new RulePrinter<Phrase>(
    system.symbols,
    {
      symbol: ({ symbol }, args) => juxtapose(symbol.name, args),
      meta: (name, _term, args) => juxtapose(name, args),
      bound: juxtapose,
      lambda: (name, _domain, body) => ({ text: `\\${name}. ${body.text}`, atomic: false }),
      redex: (head, args) => juxtapose(enclosed(head), args),
    },
    true,
  );
  const write = (rule: Rule, arrow: string): string =>
    `  ${printer
      .sides(rule)
      .map(({ text }) => text)
      .join(arrow)}`;
  const rules = [
    ...system.rules.map((rule) => write(rule, ' -> ')),
    ...system.weakRules.map((rule) => write(rule, ' ->= ')),
  ];
  yield joinLines([
    '(FUN',
    ...Array.from(system.symbols.values(), ({ name, type }) => `  ${name} : ${printType(type)}`),
    ')\n(VAR',
    ...Array.from(printer.declared, ([name, type]) => `  ${name} : ${printType(type)}`),
    ')\n(RULES',
    rules.join(',\n'),
    ')',
  ]);
}

import { DEFAULT_CONFIG } from './default/strategy.js';
import { checkMethods, parseAbbreviations, type Abbreviations } from './parse.js';
import { StrategyError, type Source, type Strategy } from './syntax.js';

const BUILT_IN: Source = { name: 'the built-in strategy', text: DEFAULT_CONFIG };
const UNCHANGED = parseAbbreviations(BUILT_IN);

/** The built-in abbreviations under the user's, which are read at once so that a mistake shows before the run. */
export function loadAbbreviations(config?: Source): Abbreviations {
  if (!config) return UNCHANGED;
  const abbreviations = parseAbbreviations(BUILT_IN, config);
  const own = [...abbreviations.keys()].filter((name) => abbreviations.get(name)!.source === config);
  checkAbbreviations(abbreviations, own);
  return abbreviations;
}

/** Throws a `StrategyError` if one of these cannot be read, or starts with itself and so would never get going. */
export function checkAbbreviations(abbreviations: Abbreviations, names: readonly string[]): void {
  for (const name of names) {
    const { body, source, offset } = abbreviations.get(name)!;
    const ways = new Map(firstCalls(checkMethods(body())).map((first) => [first, [name, first]]));
    for (const [here, way] of ways) {
      if (here === name) {
        throw new StrategyError(`${name} calls itself before any step: ${way.join(' -> ')}`, source, offset);
      }
      for (const next of firstCalls(abbreviations.get(here)!.body())) {
        if (!ways.has(next)) ways.set(next, [...way, next]);
      }
    }
  }
}

/** The abbreviations that the strategy may run before it has run anything else to success. */
function firstCalls(strategy: Strategy): string[] {
  if (strategy.kind === 'method') return [];
  if (strategy.kind === 'abbreviation') return [strategy.name];
  if (strategy.kind === 'sequence') {
    return firstCalls(strategy.parts.find((part) => !isTest(part)) ?? strategy.parts[0]!);
  }
  return 'parts' in strategy ? strategy.parts.flatMap(firstCalls) : firstCalls(strategy.body);
}

/** A method that only steers, or a name for one. */
function isTest(strategy: Strategy): boolean {
  const named = strategy.kind === 'abbreviation' ? strategy.body() : strategy;
  return named.kind === 'method' && !!named.call().method.onlySteers;
}

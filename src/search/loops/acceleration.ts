import { lemmaSide, type Lemma } from '../../kernel/rules/loops/pattern-loop.js';
import { Powers, scale, sum, type Layer, type Linear } from '../../kernel/rules/loops/powers.js';
import type { StepJson } from '../../kernel/rules/loops/replay.js';
import { freshName } from '../../terms/substitution.js';
import { metaVariables, replaceAt } from '../../terms/subterms.js';
import { equal, mapChildren, sameHead, variable, withArgs, type Term } from '../../terms/term.js';
import { Work } from '../../terms/work.js';
import { Innermost, type Contraction } from './evaluation.js';
import type { RuleBase } from './rule-base.js';
import { commonShape, towersOf, type Shape, type Tower } from './shapes.js';

/** A lemma with its proof, and one use of it. */
export interface Acceleration {
  readonly lemma: Lemma;
  readonly steps: StepJson[];
  readonly times: Linear;
  readonly values: readonly Term[];
  readonly result: Term;
}

/** A tower of the shape, as the term at hand has it. */
interface Stock {
  readonly tower: Tower;
  readonly layer: number;
  readonly height: Linear;
  readonly inner: Term;
}

const UNROLLED = 3;
const LONGEST_ROUND = 14;
/** A layer with two holes doubles a term, and a few rounds would pass the kernel's limit. */
const LARGEST_TERM = 20_000;

/** Finds the recursion that consumes the powers of a pattern term, and takes all its rounds at once. */
export class Accelerator {
  readonly work = new Work();
  private readonly layers: Layer[] = [];
  readonly powers = new Powers(this.layers);
  private readonly evaluator: Innermost<Contraction>;

  constructor(
    private readonly base: RuleBase,
    contract: (term: Term) => Contraction | undefined,
  ) {
    this.evaluator = new Innermost(contract);
  }

  numberOf(layer: Layer): number {
    const isSame = ({ symbol, args }: Layer): boolean =>
      symbol.name === layer.symbol.name &&
      args.every((arg, i) => (arg && layer.args[i] ? equal(arg, layer.args[i]) : arg === layer.args[i]));
    const known = this.layers.findIndex(isSame);
    return known < 0 ? this.layers.push(layer) - 1 : known;
  }

  /** For a term whose arguments are in normal form. */
  accelerate(term: Term): Acceleration | undefined {
    const { powers } = this;
    const power = powers.of(term);
    const sample = power
      ? powers.raise(power.layer, [UNROLLED], powers.lower(power.layer, term).inner)
      : this.unroll(term);
    if (sample === term || this.base.at(sample).length === 0) return undefined;
    for (const { result } of this.reduction(sample)) {
      const shape = commonShape(sample, result);
      this.work.spend(30);
      if (!shape || !towersOf(shape).some(({ from, to }) => from > to)) continue;
      // A rule may need to see some copies that it does not consume.
      for (let kept = 0; kept < UNROLLED; kept++) {
        const found = this.generalise(term, shape, kept);
        if (found) return found;
      }
    }
    return undefined;
  }

  /** Puts a few copies of its layer on top of each outermost power, for the rules to work on. */
  private unroll(term: Term): Term {
    if (!term.hasMeta) return term;
    const power = this.powers.of(term);
    return power ? this.powers.raise(power.layer, [UNROLLED], term) : mapChildren(term, (child) => this.unroll(child));
  }

  private *reduction(start: Term): Generator<{ step: StepJson; result: Term }> {
    let result = start;
    for (
      let i = 0, next;
      i < LONGEST_ROUND && result.size < LARGEST_TERM && (next = this.evaluator.next(result));
      i++
    ) {
      result = this.powers.normal(replaceAt(result, next.position, next.result));
      this.work.spend(10 + result.size);
      yield { step: { position: [...next.position], rule: next.rule }, result };
    }
  }

  private generalise(term: Term, shape: Shape, kept: number): Acceleration | undefined {
    const { powers } = this;
    const stockOf = (tower: Tower, here: Term): Stock => {
      const layer = this.numberOf(tower.layer);
      return { tower, layer, ...powers.lower(layer, here) };
    };
    const changeOf = ({ tower: { from, to }, layer }: Stock) => ({
      layer,
      before: Math.max(0, from - to),
      after: Math.max(0, to - from),
    });
    const outer = shape.kind === 'tower' ? stockOf(shape, term) : undefined;
    const inner: (Stock & { name: string })[] = [];
    const taken = new Set([...this.base.system.symbols.keys(), ...metaVariables(term).keys()]);
    const coreOf = (part: Shape, here: Term): Term | undefined => {
      if (part.kind === 'same') return here;
      if (part.kind === 'node') {
        const args =
          here.kind === 'fun' && sameHead(part.term, here) && part.args.map((arg, i) => coreOf(arg, here.args[i]!));
        return args && args.every((arg) => arg !== undefined) ? withArgs(here, args) : undefined;
      }
      const stock = stockOf(part, here);
      const copies = Math.min(kept, stock.height[0]!);
      const name = freshName('u', taken);
      taken.add(name);
      inner.push({ ...stock, height: sum(stock.height, [-copies]), name });
      return powers.raise(stock.layer, [copies], variable(name, here.type));
    };
    const core = shape.kind === 'tower' ? coreOf(shape.inner, outer!.inner) : coreOf(shape, term);
    const times = mostRounds(outer ? [outer, ...inner] : inner);
    if (!core || !times.some((n) => n > 0)) return undefined;
    const lemma: Lemma = {
      core,
      ...(outer && { outer: changeOf(outer) }),
      inner: inner.map((stock) => ({ variable: stock.name, ...changeOf(stock) })),
    };
    const steps = this.prove(lemma);
    if (!steps) return undefined;
    const rest = (stock: Stock): Linear => sum(stock.height, scale(-changeOf(stock).before, times));
    const values = inner.map((stock) => powers.raise(stock.layer, rest(stock), stock.inner));
    if (!equal(term, lemmaSide(powers, lemma, 'before', times, values))) return undefined;
    return { lemma, steps, times, values, result: lemmaSide(powers, lemma, 'after', times, values) };
  }

  private prove(lemma: Lemma): StepJson[] | undefined {
    const goal = lemmaSide(this.powers, lemma, 'after', [1]);
    const steps: StepJson[] = [];
    for (const { step, result } of this.reduction(lemmaSide(this.powers, lemma, 'before', [1]))) {
      steps.push(step);
      if (equal(result, goal)) return steps;
    }
    return undefined;
  }
}

/** The most rounds that the powers of all shrinking towers allow. */
function mostRounds(stocks: readonly Stock[]): Linear {
  const shrinking = stocks.filter(({ tower }) => tower.from > tower.to);
  return (shrinking[0]?.height ?? []).map((_, counter) => {
    const rounds = shrinking.map(({ tower, height }) => Math.floor((height[counter] ?? 0) / (tower.from - tower.to)));
    return counter === 0 ? 0 : Math.min(...rounds);
  });
}

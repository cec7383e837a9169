import type { SystemProblem } from '../../kernel/problem.js';
import {
  replayPatternLoop,
  type Leap,
  type PatternLoop,
  type PatternWitness,
} from '../../kernel/rules/loops/pattern-loop.js';
import type { Link } from '../../kernel/rules/loops/replay.js';
import { substitute, type Substitution } from '../../terms/substitution.js';
import { metaVariables, subtermAt, subterms, type Position } from '../../terms/subterms.js';
import type { Rule } from '../../terms/system.js';
import { equal, type Term } from '../../terms/term.js';
import { demandCertifiable } from '../certifiable/not-certifiable.js';
import { PatternRules, type PatternRule, type Pumps, type RuleStep } from './pattern-rules.js';
import { Towers, type Tower } from './towers.js';
import { element, positions, type Writer, type Xml } from './xml.js';

export function nonLoop(system: SystemProblem, witness: PatternWitness, writer: Writer): Xml {
  demandCertifiable(system.weakRules.length === 0, 'CeTA has no pattern rules for relative rewriting');
  const [constant = 0, factor = 0] = witness.next[0] ?? [0, 1];
  demandCertifiable(
    witness.next.length <= 1 && factor > 0,
    'a pattern term of CeTA has one counter, which does not fall',
  );
  const translation = new Translation(replayPatternLoop(system, witness), new PatternRules(writer));
  const { pumping, closing } = translation.pumps;
  return element(
    'nonLoop',
    translation.selfEmbedding(factor).proof,
    writer.substitution(pumping),
    writer.substitution(closing),
    element('natural', factor),
    element('natural', factor + constant - 1),
    positions('positionInTerm', witness.position),
  );
}

/** Derives the reduction of a pattern loop as a pattern rule. */
class Translation {
  /** For all powers of the reduction. The rules that are joined have these on both sides. */
  readonly pumps: Pumps;
  private readonly towers: Towers;

  constructor(
    private readonly loop: PatternLoop,
    private readonly rules: PatternRules,
  ) {
    const terms = [...loop.links.map(({ term }) => term), loop.end];
    const cores = loop.lemmas.map(({ core }) => core);
    const inLayers = loop.powers.layers.flatMap(({ args }) => args.filter((arg) => arg !== undefined));
    this.towers = new Towers(loop.powers, new Set(metaVariables(...terms, ...cores, ...inLayers).keys()));
    for (const term of terms) this.towers.baseOf(term);
    this.pumps = this.towers.pumpsOf(this.towers.all);
  }

  /** The whole rule, where each tower of the start has one variable on both sides, and is pumped faster on the right. */
  selfEmbedding(factor: number): PatternRule {
    const { towers, rules, pumps } = this;
    const rule = this.wholeReduction();
    const inStart = towers.all.filter(({ variable }) => subterms(rule.left.base).some((part) => equal(part, variable)));
    const own = inStart.map((tower) => ({ ...tower, variable: towers.fresh(tower.foot.type) }));
    const faster = own.map((tower) => ({ ...tower, rate: factor * tower.rate }));
    const renaming = (to: readonly Tower[]): Substitution =>
      new Map(
        to.map(({ layer, rate, foot, variable }) => [towers.tower(layer, rate, foot).variable.variable.name, variable]),
      );
    const left = rules.restate(rule, 'left', renaming(own), towers.pumpsOf(own));
    return rules.restate(left, 'right', renaming(faster), join(pumps, towers.pumpsOf(faster)));
  }

  private wholeReduction(): PatternRule {
    const { links } = this.loop;
    let rule: PatternRule | undefined;
    let pending: RuleStep[] = [];
    const afterPending = (): PatternRule =>
      rule
        ? this.rules.rewrite(rule, pending)
        : this.rules.instantiate(this.rules.reduction(this.towers.baseOf(links[0]!.term), pending), this.pumps);
    for (let i = 0; i < links.length; i++) {
      const link = links[i]!;
      if (!('lemma' in link)) {
        pending.push(stepOf(link));
        continue;
      }
      const inside = this.stepsInside(link, links.slice(i + 1));
      const leap = this.leap(link, inside);
      rule = i === 0 && link.redex.length === 0 ? leap : this.rules.narrow(afterPending(), leap, link.redex);
      pending = [];
      i += inside.length;
    }
    return afterPending();
  }

  /**
   * The steps that follow a leap below the power that it has made, with positions in the value that closes this power.
   * They cannot wait, since an equal power elsewhere will share its variable.
   */
  private stepsInside(leap: Leap, later: readonly (Link | Leap)[]): RuleStep[] {
    const { outer } = this.loop.lemmas[leap.lemma]!;
    const steps: RuleStep[] = [];
    let firstCopies: number | undefined;
    for (const link of later) {
      if (!outer || 'lemma' in link) break;
      const { copies, rate } = this.towers.split(outer.layer, subtermAt(link.term, leap.redex)!);
      const foot = [...leap.redex, ...this.below(outer.layer, copies), ...Array<number>(rate).fill(0)];
      if (!foot.every((index, depth) => link.redex[depth] === index)) break;
      // Our terms move each copy that a step makes out of the power.
      firstCopies ??= copies;
      const position = [...this.below(outer.layer, copies - firstCopies), ...link.redex.slice(foot.length)];
      steps.push({ ...stepOf(link), position });
    }
    return steps;
  }

  private leap({ lemma: index, times, values }: Leap, inside: readonly RuleStep[]): PatternRule {
    const { towers, rules, pumps } = this;
    const lemma = this.loop.lemmas[index]!;
    const { outer } = lemma;
    const [constant, rounds = 0] = times;
    demandCertifiable(constant === 0 && rounds > 0 && !outer?.before, 'CeTA cannot repeat the reduction of a lemma');
    const parts = lemma.inner.map((change, i) => {
      const { copies, rate, foot } = towers.split(change.layer, values[i]!);
      return { ...change, copies, rate, foot, name: change.variable, variable: towers.fresh(foot.type) };
    });
    const gain = (side: 'before' | 'after'): Substitution =>
      towers.pumpsOf(parts.map((part) => ({ ...part, rate: rounds * part[side] }))).pumping;

    // CeTA pumps once for as many rounds as the counter's coefficient says.
    const start = substitute(
      towers.baseOf(lemma.core),
      new Map(
        parts.map((part) => {
          const copies = rounds * part.before + part.copies + part.rate;
          return [part.name, towers.raise(part.layer, copies, part.variable)];
        }),
      ),
    );
    const after = (round: number): Position => (outer ? this.below(outer.layer, round * outer.after) : []);
    const steps = Array.from({ length: rounds }, (_, round) =>
      lemma.links.map((link) => ({ ...stepOf(link), position: [...after(round), ...link.redex] })),
    );
    const once = rules.reduction(start, steps.flat());
    const hole = towers.fresh(start.type);
    const repeated = outer?.after
      ? rules.repeatInContext(once, gain('before'), after(rounds), hole)
      : rules.repeat(once, gain('before'), gain('after'));
    const closed = rules.instantiate(repeated, join(pumps, towers.pumpsOf(parts)));
    const rule = rules.rewriteClosing(closed, hole.variable.name, inside);

    const meanings = (side: 'before' | 'after'): Map<string, Term> =>
      new Map(
        parts.map(({ variable, layer, rate, foot, ...change }) => [
          variable.variable.name,
          towers.stack(layer, 0, rate + rounds * change[side], foot),
        ]),
      );
    const onTheRight = meanings('after');
    if (outer?.after) {
      const { copies, foot } = towers.split(outer.layer, rule.right.closing.get(hole.variable.name)!);
      onTheRight.set(hole.variable.name, towers.stack(outer.layer, copies, rounds * outer.after, foot));
    }
    return rules.restate(rules.restate(rule, 'left', meanings('before'), pumps), 'right', onTheRight, pumps);
  }

  /** The position inside so many copies of the layer. */
  private below(layer: number, copies: number): Position {
    const { args } = this.loop.powers.layers[layer]!;
    demandCertifiable(args.filter((arg) => !arg).length === 1, 'a context of CeTA has one hole');
    return Array<number>(copies).fill(args.indexOf(undefined));
  }
}

function stepOf({ redex, by }: Link): RuleStep {
  return { position: redex, rule: by as Rule };
}

function join(first: Pumps, second: Pumps): Pumps {
  return {
    pumping: new Map([...first.pumping, ...second.pumping]),
    closing: new Map([...first.closing, ...second.closing]),
  };
}

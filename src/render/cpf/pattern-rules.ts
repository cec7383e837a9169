import { match } from '../../terms/matching.js';
import { rewriteAt } from '../../terms/rewriting.js';
import { substitute, type Substitution } from '../../terms/substitution.js';
import { metaVariables, replaceAt, subtermAt, type Position } from '../../terms/subterms.js';
import type { Rule } from '../../terms/system.js';
import { equal, type Meta, type Term } from '../../terms/term.js';
import { demandCertifiable } from '../certifiable/not-certifiable.js';
import { element, positions, type Content, type Writer, type Xml } from './xml.js';

/** XML has no sharing, so a power of a layer with several holes takes exponential room. */
const LARGEST_TERM = 20_000;

/** The substitutions of a pattern term, which applies `pumping` n times and then `closing`. */
export interface Pumps {
  readonly pumping: Substitution;
  readonly closing: Substitution;
}

interface PatternTerm extends Pumps {
  readonly base: Term;
}

/** For each n, the left side reduces to the right side in at least one step. */
export interface PatternRule {
  readonly left: PatternTerm;
  readonly right: PatternTerm;
  readonly proof: Xml;
}

export interface RuleStep {
  readonly position: Position;
  readonly rule: Rule;
}

export const NONE: Substitution = new Map();

/** First the one, then the other. */
export function compose(first: Substitution, second: Substitution): Substitution {
  return new Map([...second, ...Array.from(first, ([name, value]) => [name, substitute(value, second)] as const)]);
}

/** The inferences of Emmes, Enger and Giesl (IJCAR 2012), as CeTA has them. */
export class PatternRules {
  constructor(private readonly writer: Writer) {}

  /** A reduction without pumping. No inference puts a rule into a context, so its first step is at the root. */
  reduction(start: Term, [first, ...others]: readonly RuleStep[]): PatternRule {
    const values = first?.position.length === 0 && match(first.rule.left, start);
    demandCertifiable(values, 'a pattern rule of CeTA starts with a step at the root');
    const plain = (base: Term): PatternTerm => ({ base, pumping: NONE, closing: NONE });
    const { left, right } = first.rule;
    const original = [this.writer.rule(first.rule), element('isPair', false)];
    const rule = this.infer(plain(left), plain(right), 'originalRule', original);
    const how = [rule.proof, this.writer.substitution(values), element('base')];
    return this.rewrite(this.infer(plain(start), plain(substitute(right, values)), 'instantiation', how), others);
  }

  /** Steps on the base of the right side. */
  rewrite(rule: PatternRule, steps: readonly RuleStep[]): PatternRule {
    if (steps.length === 0) return rule;
    const { sequence, end } = this.sequence(rule.right.base, steps);
    return this.infer(rule.left, { ...rule.right, base: end }, 'rewriting', rule.proof, sequence, element('base'));
  }

  /** Steps on the value that closes a variable of the right side. */
  rewriteClosing({ left, right, proof }: PatternRule, name: string, steps: readonly RuleStep[]): PatternRule {
    if (steps.length === 0) return { left, right, proof };
    const { sequence, end } = this.sequence(right.closing.get(name)!, steps);
    const closing = new Map(right.closing).set(name, end);
    const where = element('closing', this.writer.variable(name));
    return this.infer(left, { ...right, closing }, 'rewriting', proof, sequence, where);
  }

  /** Repeats a reduction that turns what `before` adds into what `after` adds. */
  repeat({ left, right, proof }: PatternRule, before: Substitution, after: Substitution): PatternRule {
    const repeats = equal(substitute(left.base, after), substitute(right.base, before));
    demandCertifiable(repeats, 'CeTA cannot repeat the reduction of a lemma');
    const both = [before, after].map((pumping) => this.writer.substitution(pumping));
    return this.infer({ ...left, pumping: before }, { ...right, pumping: after }, 'initialPumping', proof, both);
  }

  /** Repeats a reduction that turns what `before` adds into the context of the position. `hole` is fresh. */
  repeatInContext(
    { left, right, proof }: PatternRule,
    before: Substitution,
    position: Position,
    hole: Meta,
  ): PatternRule {
    const { name } = hole.variable;
    const inside = subtermAt(right.base, position);
    demandCertifiable(
      inside && equal(left.base, substitute(inside, before)),
      'CeTA cannot repeat the reduction of a lemma',
    );
    const base = replaceAt(right.base, position, hole);
    return this.infer(
      { ...left, pumping: before },
      { base, pumping: new Map(before).set(name, base), closing: new Map([[name, inside]]) },
      'initialPumpingContext',
      [proof, this.writer.substitution(before), positions('positionInTerm', position), this.writer.variable(name)],
    );
  }

  /** Adds to the substitutions of both sides. The new pumping commutes with all that they have. */
  instantiate(rule: PatternRule, pumps: Pumps): PatternRule {
    return (['pumping', 'closing'] as const).reduce(({ left, right, proof }, part) => {
      const extend = (side: PatternTerm): PatternTerm => ({ ...side, [part]: compose(side[part], pumps[part]) });
      const added = this.writer.substitution(pumps[part]);
      return this.infer(extend(left), extend(right), 'instantiation', proof, added, element(part));
    }, rule);
  }

  /** Gives a side other substitutions, and for its variables `values` that mean under them what these meant before. */
  restate(rule: PatternRule, side: 'left' | 'right', values: Substitution, target: Pumps): PatternRule {
    const { base, pumping } = rule[side];
    const used = new Map([...values].filter(([name]) => metaVariables(base).has(name)));
    const kept = [...pumping].filter(([name]) => used.has(name));
    const joint = { pumping: new Map([...target.pumping, ...kept]), closing: compose(used, target.closing) };
    const result = substitute(base, used);
    const stages = [
      ['irrelevant', joint.pumping, joint.closing, { base, ...joint }],
      ['simplification', used, target.closing, { base: result, pumping: joint.pumping, closing: target.closing }],
      ['irrelevant', target.pumping, target.closing, { base: result, ...target }],
    ] as const;
    return stages.slice(0, used.size === 0 ? 1 : 3).reduce((earlier, [tag, first, second, term]) => {
      const [left, right] = side === 'left' ? [term, earlier.right] : [earlier.left, term];
      const reason = element(tag, this.writer.substitution(first), this.writer.substitution(second));
      return this.infer(
        left,
        right,
        'equivalence',
        earlier.proof,
        element(side),
        element('patternEquivalence', reason),
      );
    }, rule);
  }

  /** Uses the second rule within the right side of the first. All four sides have the same substitutions. */
  narrow({ left, right, proof }: PatternRule, by: PatternRule, position: Position): PatternRule {
    const redex = subtermAt(right.base, position);
    demandCertifiable(redex && equal(redex, by.left.base), 'CeTA cannot follow the use of a lemma');
    const base = replaceAt(right.base, position, by.right.base);
    return this.infer(left, { ...right, base }, 'narrowing', proof, by.proof, positions('positionInTerm', position));
  }

  private sequence(start: Term, steps: readonly RuleStep[]): { sequence: Xml; end: Term } {
    const written = [element('startTerm', this.writer.term(start))];
    const end = steps.reduce((term, { position, rule }) => {
      const result = rewriteAt(term, { position, rule: 0 }, [rule]);
      demandCertifiable(result, 'CeTA cannot follow a step below a power');
      written.push(this.writer.rewriteStep(position, rule, result));
      return result;
    }, start);
    return { sequence: element('rewriteSequence', written), end };
  }

  private infer(left: PatternTerm, right: PatternTerm, tag: string, ...content: Content): PatternRule {
    const { writer } = this;
    const terms = [left, right].flatMap(({ base, pumping, closing }) => [
      base,
      ...pumping.values(),
      ...closing.values(),
    ]);
    demandCertifiable(
      terms.every(({ size }) => size <= LARGEST_TERM),
      'a pattern term is too large to write out',
    );
    const sides = [left, right].map(({ base, pumping, closing }) =>
      element('patternTerm', writer.term(base), writer.substitution(pumping), writer.substitution(closing)),
    );
    return { left, right, proof: `\n${element('patternRule', sides, element(tag, ...content))}` };
  }
}

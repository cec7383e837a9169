import { covers } from './covering.js';
import { argumentTypes, resultType, type StarTerm, type StarTerms } from './star-terms.js';

export interface Precedence {
  level(key: string): number;
  /** The same for all symbols of a level. */
  isLexicographic(key: string): boolean;
}

/** How often a comparison may apply an argument to stars before it descends into the right side. */
export const APPLICATIONS = 2;

/**
 * The rules of StarHorpo, on filtered terms. Each recursive call has a smaller right side, or fewer applications left,
 * or a smaller left side, or has starred the left side. So it ends.
 */
export class StarRelation {
  private readonly known = new Map<string, boolean>();

  constructor(
    private readonly terms: StarTerms,
    private readonly precedence: Precedence,
    private readonly spend: () => void,
  ) {}

  weak(s: StarTerm, t: StarTerm, applications = APPLICATIONS): boolean {
    this.spend();
    if (s.type.key !== t.type.key) return false;
    if (s === t || t.kind === 'bottom') return true;
    const key = `${s.id},${t.id},${applications}`;
    if (!this.known.has(key)) this.known.set(key, this.decide(s, t, applications));
    return this.known.get(key)!;
  }

  /** The left side is still as large with a star on its first symbol. */
  strict(s: StarTerm, t: StarTerm): boolean {
    if (s.type.key !== t.type.key) return false;
    if (s.kind === 'call') return this.weak(this.terms.star(s, s.type), t);
    return s.kind === 'lambda' && t.kind === 'lambda' && this.strict(...this.terms.bodies(s, t));
  }

  private decide(s: StarTerm, t: StarTerm, applications: number): boolean {
    switch (s.kind) {
      case 'lambda':
        return t.kind === 'lambda' && this.weak(...this.terms.bodies(s, t));
      case 'variable':
        return t.kind === 'variable' && s.head === t.head && s.args.every((arg, i) => this.weak(arg, t.args[i]!));
      case 'call':
        return this.byArguments(s, t) || this.weak(this.terms.star(s, s.type), t, applications);
      case 'star':
        return this.byConstruction(s, t) || s.args.some((arg) => this.bySelection(s, arg, t, applications));
      default:
        return false;
    }
  }

  /** (Fun) */
  private byArguments(s: StarTerm, t: StarTerm): boolean {
    const { level, isLexicographic } = this.precedence;
    if (t.kind !== 'call' || level(s.head) !== level(t.head) || s.args.length !== t.args.length) return false;
    if (isLexicographic(s.head)) return s.args.every((arg, i) => this.weak(arg, t.args[i]!));
    return this.pairsOff(s.args, t.args);
  }

  /** (FAbs), (Copy) and (Stat) */
  private byConstruction(s: StarTerm, t: StarTerm): boolean {
    const { terms } = this;
    if (t.kind === 'lambda') {
      const x = terms.variableFor(t);
      return this.weak(terms.star(s, resultType(t), [x]), terms.open(t, x));
    }
    if (t.kind !== 'call') return false;
    const { level, isLexicographic } = this.precedence;
    if (level(s.head) < level(t.head) || !t.args.every((arg) => this.weak(terms.star(s, arg.type), arg))) return false;
    if (level(s.head) > level(t.head)) return true;
    const own = s.args.slice(0, s.arity);
    return isLexicographic(s.head) ? this.lexicographic(own, t.args) : this.multiset(own, t.args);
  }

  /** (Select) */
  private bySelection(s: StarTerm, selected: StarTerm, t: StarTerm, applications: number): boolean {
    const types = argumentTypes(selected.type, t.type);
    if (!types || (types.length > 0 && applications === 0)) return false;
    let applied = selected;
    for (const type of types) {
      const argument = this.terms.star(s, type);
      if (applied.kind === 'lambda') applied = this.terms.open(applied, argument);
      else if (applied.kind !== 'call' && applied.kind !== 'star') return false;
      else applied = this.terms.star(applied, resultType(applied), [argument]);
    }
    return this.weak(applied, t, types.length > 0 ? applications - 1 : applications);
  }

  private lexicographic(left: readonly StarTerm[], right: readonly StarTerm[]): boolean {
    for (const [i, s] of left.entries()) {
      if (i === right.length || this.strict(s, right[i]!)) return true;
      if (!this.weak(s, right[i]!)) return false;
    }
    return false;
  }

  /** Some terms on the left, at least one, cover strictly whatever the others leave unpaired on the right. */
  private multiset(left: readonly StarTerm[], right: readonly StarTerm[]): boolean {
    const cover = (i: number, pairing: readonly StarTerm[], open: readonly StarTerm[]): boolean => {
      this.spend();
      const s = left[i];
      if (!s) return pairing.length < left.length && this.pairsOff(pairing, open);
      const rest = open.filter((t) => !this.strict(s, t));
      // A term that is strictly above nothing loses nothing by pairing.
      if (rest.length === open.length) return cover(i + 1, [...pairing, s], open);
      return cover(i + 1, pairing, rest) || cover(i + 1, [...pairing, s], open);
    };
    return (left.length > right.length && this.pairsOff(left, right)) || cover(0, [], right);
  }

  /** Each term on the right has a term of its own on the left that is at least as large. */
  private pairsOff(left: readonly StarTerm[], right: readonly StarTerm[]): boolean {
    const ones = (terms: readonly StarTerm[]): bigint[] => terms.map(() => 1n);
    return covers(ones(left), ones(right), (i, j) => this.weak(left[i]!, right[j]!));
  }
}

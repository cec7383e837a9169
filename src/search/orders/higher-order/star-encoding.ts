import { APPLICATIONS } from '../../../kernel/orders/higher-order/star-relation.js';
import {
  argumentTypes,
  resultType,
  type StarTerm,
  type StarTerms,
} from '../../../kernel/orders/higher-order/star-terms.js';
import { FALSE, TRUE, type Constraints, type Formula } from '../../../solver/constraints.js';
import type { StarParameters } from './star-parameters.js';

/** The kernel's `StarRelation` as formulas. The terms are not filtered yet, so each rule minds the unknown filter. */
export class StarEncoding {
  private readonly known = new Map<string, Formula>();

  constructor(
    private readonly terms: StarTerms,
    private readonly parametersOf: (key: string) => StarParameters,
    private readonly constraints: Constraints,
    private readonly spend: () => void,
  ) {}

  weak(s: StarTerm, t: StarTerm): Formula {
    if (s.type.key !== t.type.key) return FALSE;
    if (s === t) return TRUE;
    return this.remember(`${s.id}~${t.id}`, () => {
      const minimal = t.kind === 'call' ? this.parametersOf(t.head).minimal : FALSE;
      const cases = this.filtered(
        t,
        (arg) => this.weak(s, arg),
        () => this.reaches(s, t, APPLICATIONS),
      );
      return this.constraints.or([minimal, cases]);
    });
  }

  strict(s: StarTerm, t: StarTerm): Formula {
    if (s.type.key !== t.type.key || s === t) return FALSE;
    return this.remember(`${s.id}>${t.id}`, () => {
      if (s.kind === 'call') {
        return this.filtered(
          s,
          (arg) => this.strict(arg, t),
          () => this.weak(this.terms.star(s, s.type), t),
        );
      }
      if (s.kind !== 'lambda') return FALSE;
      return this.filtered(
        t,
        (arg) => this.strict(s, arg),
        () => (t.kind === 'lambda' ? this.strict(...this.terms.bodies(s, t)) : FALSE),
      );
    });
  }

  /** One case for each argument that may replace the term, and one for the term staying. */
  private filtered(term: StarTerm, replaced: (arg: StarTerm) => Formula, staying: () => Formula): Formula {
    if (term.kind !== 'call') return staying();
    const { stays, collapsesTo } = this.parametersOf(term.head);
    const cases = collapsesTo.map((collapses, i) => this.provided(collapses, () => replaced(term.args[i]!)));
    return this.constraints.or([...cases, this.provided(stays, staying)]);
  }

  /** The weak comparison, where the head of `t` stays. */
  private reaches(s: StarTerm, t: StarTerm, applications: number): Formula {
    if (s === t) return TRUE;
    const { constraints, terms } = this;
    return this.remember(`${s.id},${t.id},${applications}`, () => {
      switch (s.kind) {
        case 'lambda':
          return t.kind === 'lambda' ? this.weak(...terms.bodies(s, t)) : FALSE;
        case 'variable':
          if (t.kind !== 'variable' || s.head !== t.head) return FALSE;
          return constraints.and(s.args.map((arg, i) => this.weak(arg, t.args[i]!)));
        case 'call':
          return this.filtered(
            s,
            (arg) => this.reaches(arg, t, applications),
            () => constraints.or([this.byStatus(s, t, false), this.reaches(terms.star(s, s.type), t, applications)]),
          );
        default:
          return constraints.or([this.byConstruction(s, t), this.bySelection(s, t, applications)]);
      }
    });
  }

  private byConstruction(s: StarTerm, t: StarTerm): Formula {
    const { constraints, terms } = this;
    if (t.kind === 'lambda') {
      const x = terms.variableFor(t);
      return this.weak(terms.star(s, resultType(t), [x]), terms.open(t, x));
    }
    if (t.kind !== 'call') return FALSE;
    return this.remember(`${s.id}c${t.id}`, () => {
      const [f, g] = [this.parametersOf(s.head), this.parametersOf(t.head)];
      const below = t.args.map((arg, i) => constraints.implies(g.keeps[i]!, this.weak(terms.star(s, arg.type), arg)));
      return this.provided(constraints.and(below), () =>
        constraints.or([constraints.gt(f.level, g.level), this.byStatus(s, t, true)]),
      );
    });
  }

  private bySelection(s: StarTerm, t: StarTerm, applications: number): Formula {
    const { terms } = this;
    const applying = (head: StarTerm, args: readonly StarTerm[]): Formula => {
      const [first, ...rest] = args;
      if (!first) return this.reaches(head, t, applications - 1);
      if (head.kind === 'lambda') return applying(terms.open(head, first), rest);
      if (head.kind === 'variable') return FALSE;
      return this.filtered(
        head,
        (arg) => applying(arg, args),
        () => applying(terms.star(head, resultType(head), [first]), rest),
      );
    };
    const cases = s.args.map((arg, i) => {
      const types = argumentTypes(arg.type, t.type);
      if (!types || (types.length > 0 && applications === 0)) return FALSE;
      const stars = types.map((type) => terms.star(s, type));
      const holds = types.length === 0 ? this.reaches(arg, t, applications) : applying(arg, stars);
      return this.constraints.and([this.parametersOf(s.head).keeps[i] ?? TRUE, holds]);
    });
    return this.constraints.or(cases);
  }

  /** The heads are equivalent, and the arguments decrease. */
  private byStatus(s: StarTerm, t: StarTerm, strictly: boolean): Formula {
    if (t.kind !== 'call') return FALSE;
    const { constraints } = this;
    const [f, g] = [this.parametersOf(s.head), this.parametersOf(t.head)];
    const own = s.args.slice(0, f.keeps.length);
    return this.remember(`${own.map(({ id }) => id).join()}s${t.id} ${strictly} ${s.head}`, () => {
      const weak = own.map((a) => t.args.map((b) => this.weak(a, b)));
      const strict = strictly ? own.map((a) => t.args.map((b) => this.strict(a, b))) : undefined;
      const decreases = constraints.ite(
        f.lexicographic,
        this.lexicographic(f, g, weak, strict),
        this.multiset(f, g, weak, strict),
      );
      return this.provided(decreases, () =>
        constraints.and([constraints.eq(f.level, g.level), constraints.iff(f.lexicographic, g.lexicographic)]),
      );
    });
  }

  private lexicographic(f: StarParameters, g: StarParameters, weak: Matrix, strict: Matrix | undefined): Formula {
    const { constraints } = this;
    const at = (place: number, holds: Matrix): Formula =>
      constraints.or(
        (f.places[place] ?? []).flatMap((first, i) =>
          (g.places[place] ?? []).map((second, j) =>
            f === g && i !== j ? FALSE : constraints.and([first, second, holds[i]![j]!]),
          ),
        ),
      );
    let rest = strict ? FALSE : TRUE;
    for (let place = Math.max(f.places.length, g.places.length) - 1; place >= 0; place--) {
      const rightEnded = constraints.not(constraints.or(g.places[place] ?? []));
      const ends = strict ? constraints.and([rightEnded, constraints.or(f.places[place] ?? [])]) : rightEnded;
      rest = constraints.or([ends, strict ? at(place, strict) : FALSE, constraints.and([at(place, weak), rest])]);
    }
    return rest;
  }

  /** Each argument on the left either pairs with at most one on the right, or is given up for smaller ones. */
  private multiset(f: StarParameters, g: StarParameters, weak: Matrix, strict: Matrix | undefined): Formula {
    const { constraints } = this;
    const givenUp = f.keeps.map((kept) => (!strict ? FALSE : f.keeps.length === 1 ? kept : this.choice(kept)));
    const pairs = weak.map((row, i) =>
      row.map((holds) => {
        const possible = constraints.and([holds, f.keeps[i]!, constraints.not(givenUp[i]!)]);
        return row.length === 1 ? possible : this.choice(possible);
      }),
    );
    const covered = g.keeps.map((kept, j) => {
      const ways = pairs.flatMap((row, i) => [row[j]!, constraints.and([givenUp[i]!, strict?.[i]![j] ?? FALSE])]);
      return constraints.implies(kept, constraints.or(ways));
    });
    const disjoint = pairs.map((row) => constraints.atMostOne(row));
    return constraints.and([...covered, ...disjoint, strict ? constraints.or(givenUp) : TRUE]);
  }

  /** A free choice that needs the condition. */
  private choice(condition: Formula): Formula {
    if (condition === FALSE) return FALSE;
    const chosen = this.constraints.bool();
    this.constraints.assert(this.constraints.implies(chosen, condition));
    return chosen;
  }

  private provided(condition: Formula, then: () => Formula): Formula {
    return condition === FALSE ? FALSE : this.constraints.and([condition, then()]);
  }

  private remember(key: string, compute: () => Formula): Formula {
    this.spend();
    let formula = this.known.get(key);
    if (formula === undefined) this.known.set(key, (formula = compute()));
    return formula;
  }
}

type Matrix = readonly (readonly Formula[])[];

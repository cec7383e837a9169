import { subterms } from '../../terms/subterms.js';
import { isPatternRule, withUnsupported, type Rule, type System } from '../../terms/system.js';
import { stateLaws } from '../equations.js';
import { stateStrategy } from '../question.js';
import { quote, type Source } from '../source.js';
import { application, headOf, type Expression, type WrittenRule } from '../syntax.js';
import { keywordOf, sExpressions, type Atom, type List, type SExpression } from '../text/s-expressions.js';
import { declare, signatureFrom, type Declarations } from '../typing/declarations.js';
import { Elaborator } from '../typing/elaborate.js';
import { FirstOrderBuilder } from '../typing/first-order.js';
import { checkFlexibleVariables } from '../typing/flexible-variables.js';
import { functionShape, sortShape, type Shape } from '../typing/shapes.js';
import defer * as lctrs from './ari-lctrs.js';

const UNSUPPORTED_FORMATS = new Map([
  ['CTRS', 'the rules have conditions'],
  ['CSCTRS', 'the rules have conditions'],
  ['LCSTRS', 'the rules have logical constraints'],
  ['PTRS', 'the rules are probabilistic'],
]);

export function readAri(source: Source): System {
  return new AriReader(source).read();
}

/** No declaration starts after this offset, so the pass that collects them need not scan the bulk of the rules. */
function lastDeclaration(text: string): number {
  let last = 0;
  for (const { index } of text.matchAll(/[(\s](?:fun|sort)[\s(|;]/g)) last = index;
  return last;
}

class AriReader {
  private readonly sorts = new Map<string, Shape>();
  private readonly symbols: Declarations = new Map();
  private readonly rules: Rule[] = [];
  private readonly weakRules: Rule[] = [];
  /** Present for `(format TRS)`. */
  private unsorted: FirstOrderBuilder | undefined;
  private semantics: 'afsm' | 'afs' = 'afsm';
  private unsupported: string | undefined;

  constructor(private readonly source: Source) {}

  read(): System {
    const { source } = this;
    const first = sExpressions(source).next();
    const header = first.done ? source.fail(0, 'the input has only comments') : this.list(first.value, '(format ...)');
    if (keywordOf(header.items[0]) !== 'format') source.fail(header.at, 'expected (format ...) first');
    const format = this.atom(header.items[1] ?? header, 'the name of a format');
    if (format.text === 'LCTRS') return lctrs.readAriLctrs(source);
    const unsupported = UNSUPPORTED_FORMATS.get(format.text);
    if (unsupported) return { semantics: 'afsm', symbols: new Map(), rules: [], weakRules: [], unsupported };
    if (format.text === 'CSTRS') stateStrategy(source, format.at, 'context-sensitive');
    if (['TRS', 'CSTRS', 'ETRS'].includes(format.text))
      this.unsorted = new FirstOrderBuilder(source, ({ name }) => !this.unsorted!.has(name));
    else if (format.text !== 'higher-order' && format.text !== 'MSTRS') {
      source.fail(format.at, `unknown format ${quote(format.text)}; expected higher-order, TRS, ETRS, LCTRS or MSTRS`);
    }
    this.attributes(header.items.slice(2));
    // Declarations come first, wherever they stand: a name that is declared late must not pass for a variable.
    const end = Math.max(header.at, lastDeclaration(source.text));
    this.forEachForm(
      end,
      (keyword, form) => keyword === 'rule' || form.at === header.at || this.declaration(keyword, form),
    );
    this.forEachForm(Infinity, (keyword, form) => {
      if (keyword === 'rule') this.rule(form);
      else if (form.at > end) this.declaration(keyword, form);
    });
    const { rules, weakRules } = this;
    const typed: System = { semantics: this.semantics, symbols: signatureFrom(source, this.symbols), rules, weakRules };
    return withUnsupported(this.unsorted?.system() ?? typed, this.unsupported);
  }

  private forEachForm(end: number, visit: (keyword: string | undefined, form: List) => void): void {
    for (const expression of sExpressions(this.source, { warns: end === Infinity })) {
      if (expression.at > end) return;
      const form = this.list(expression, '"("');
      this.source.guarded(form.at, () => visit(keywordOf(form.items[0]), form));
    }
  }

  private declaration(keyword: string | undefined, form: List): void {
    const { at, items } = form;
    if (keyword !== 'fun' && keyword !== 'sort')
      return this.source.fail(at, 'expected (sort ...), (fun ...) or (rule ...)');
    const { text: name } = this.atom(items[1] ?? form, 'a name');
    this.attributes(items.slice(keyword === 'sort' ? 2 : 3), keyword === 'fun' ? name : undefined);
    if (keyword === 'sort') return void this.sorts.set(name, this.sorts.get(name) ?? sortShape(name));
    const type = items[2] ?? this.source.fail(at, `${quote(name)} needs ${this.unsorted ? 'an arity' : 'a type'}`);
    if (!this.unsorted) return declare(this.source, this.symbols, { at, name, shape: this.type(type), arity: 0 });
    if (!/^\d+$/.test(keywordOf(type) ?? '')) this.source.fail(type.at, 'expected an arity');
    this.unsorted.declare(at, name, Number(keywordOf(type)));
  }

  /** Reads `:key value` pairs, and gives the cost of a rule. */
  private attributes(items: readonly SExpression[], symbol?: string): string | undefined {
    let cost: string | undefined;
    for (let i = 0; i < items.length; i += 2) {
      const [key, value] = [keywordOf(items[i]), items[i + 1]];
      if (!key?.startsWith(':')) return this.source.fail(items[i]!.at, 'expected ")"');
      if (!value) return this.source.fail(items[i]!.at, `${key} needs a value`);
      if (key === ':cost' && /^\d+$/.test(keywordOf(value) ?? '')) cost = keywordOf(value);
      else if (key === ':theory' && symbol !== undefined)
        stateLaws(this.source, value.at, symbol, this.atom(value, 'AC, A or C').text);
      else if (key === ':replacement-map') stateStrategy(this.source, items[i]!.at, 'context-sensitive');
      else this.unsupported ??= `the input uses the attribute ${key}`;
    }
    return cost;
  }

  private rule({ at, items }: List): void {
    const { source, symbols } = this;
    const [, left, right] = items;
    if (!left || !right) return source.fail(at, 'a rule needs a left and a right side');
    const weak = Number(this.attributes(items.slice(3))) === 0;
    const written: WrittenRule = { at, left: this.term(left), right: this.term(right), weak };
    if (this.unsorted) return this.unsorted.add(written);
    const head = headOf(written.left);
    if (head.kind !== 'name' || !symbols.has(head.name))
      source.fail(head.at, 'a left side must start with a declared symbol');
    const elaborator = new Elaborator({ source, symbols, implicitBrackets: true });
    const rule = elaborator.rule(written)();
    if (!isPatternRule(rule)) {
      if (subterms(rule.left).some(({ kind }) => kind === 'redex'))
        source.fail(left.at, 'a left side must not contain a beta-redex');
      checkFlexibleVariables(source, rule, elaborator);
      this.semantics = 'afs';
    }
    (weak ? this.weakRules : this.rules).push(rule);
  }

  private type(expression: SExpression): Shape {
    if (!expression.items) {
      return (
        this.sorts.get(expression.text) ??
        this.source.fail(expression.at, `the sort ${quote(expression.text)} is not declared`)
      );
    }
    const [arrow, ...parts] = expression.items;
    if (keywordOf(arrow) !== '->' || parts.length === 0) this.source.fail(expression.at, 'expected a sort or (-> ...)');
    const types = parts.map((part) => this.type(part));
    return functionShape(types.slice(0, -1), types.at(-1)!);
  }

  private term(expression: SExpression): Expression {
    const { at, items } = expression;
    if (!items) return this.name(expression);
    const head = items[0] ?? this.source.fail(at, 'expected a term, but found "()"');
    if (!this.unsorted && keywordOf(head) === 'lambda') return this.abstraction(expression);
    const args: Expression[] = [];
    for (let i = 1; i < items.length; i++) args.push(this.term(items[i]!));
    return application(this.term(head), args);
  }

  /** Any undeclared name is a variable, also one that was meant as a symbol. */
  private name({ at, text: name, quoted }: Atom): Expression {
    if (!quoted && /^\d+$|.,$/.test(name) && !(this.unsorted ?? this.symbols).has(name)) {
      if (name.endsWith(','))
        this.source.fail(at, `${quote(name)} would be a variable; write arguments without commas`);
      this.source.warn(at, `${quote(name)} is read as a variable; is its declaration missing?`);
    }
    return { kind: 'name', at, name };
  }

  private abstraction({ at, items }: List): Expression {
    const [, binders, body, surplus] = items;
    if (!binders?.items?.length || !body || surplus) {
      return this.source.fail(surplus?.at ?? at, 'expected (lambda ((x type) ...) term)');
    }
    this.source.checkDepth(at, binders.items.length);
    return binders.items.reduceRight<Expression>((inner, binder) => {
      if (binder.items?.length !== 2) return this.source.fail(binder.at, 'expected (variable type)');
      const { text: name } = this.atom(binder.items[0]!, 'a variable');
      return { kind: 'abstraction', at: binder.at, name, domain: this.type(binder.items[1]!), body: inner };
    }, this.term(body));
  }

  private atom(expression: SExpression, expected: string): Atom {
    return expression.items ? this.source.fail(expression.at, `expected ${expected}`) : expression;
  }

  private list(expression: SExpression, expected: string): List {
    return expression.items
      ? expression
      : this.source.fail(expression.at, `expected ${expected}, but found ${quote(expression.text)}`);
  }
}

import type { Rule } from '../../terms/system.js';
import type { Block, Inline } from './document.js';
import type { Label, Labels } from '../report/labels.js';
import { isRelation, type Notation } from './notation.js';
import { enumerate } from './wording.js';

/** How one style sets the things that stand within a line. */
export interface InlineStyle {
  /** Escapes plain text. */
  prose(text: string): string;
  formula(written: string): string;
  label(label: Label): string;
  /** The label where its rule is first listed. */
  definition(label: Label): string;
  step(number: number): string;
  /** Joins the ends of a range of labels. */
  readonly dash: string;
}

export interface Cell {
  readonly text: string;
  /** A sign stands closer to its neighbours than other cells do. */
  readonly role: 'label' | 'sign' | 'formula' | 'prose' | 'note';
}

/** What all styles share: it writes the inside of a line, and turns each block into rows of cells. */
export class Writer {
  private readonly defined = new Set<Label>();

  constructor(
    readonly notation: Notation,
    readonly labels: Labels,
    private readonly style: InlineStyle,
  ) {}

  line(content: readonly Inline[]): string {
    return content.map((inline) => this.inline(inline)).join('');
  }

  refer(rules: readonly Rule[]): string {
    const { style } = this;
    if (rules.length === 1) return style.label(this.labels.of(rules[0]!));
    const runs = this.labels
      .runs(rules)
      .map(([first, last]) =>
        first === last ? style.label(first) : style.label(first) + style.dash + style.label(last),
      );
    return enumerate(runs) || 'none';
  }

  rule(rule: Rule): string {
    const { notation } = this;
    const arrow = notation.arrow(this.labels.of(rule).weak);
    return this.style.formula(`${notation.term(rule.left)} ${arrow} ${notation.rightSide(rule)}`);
  }

  ruleRows({ rules, recalled }: Block & { kind: 'rules' }): Cell[][] {
    const { notation, style } = this;
    return rules.map((rule) => {
      const label = this.labels.of(rule);
      const name = this.defined.has(label) ? style.label(label) : style.definition(label);
      this.defined.add(label);
      const notes = (label.rule.conditions ?? []).map(
        ({ variable, index }) => `if ${variable} uses argument ${index + 1}`,
      );
      if (recalled && rule.line !== undefined) notes.push(`line ${rule.line}`);
      return [
        { text: name, role: 'label' },
        this.formula(notation.term(rule.left)),
        this.formula(notation.arrow(label.weak), 'sign'),
        this.formula(notation.rightSide(rule)),
        ...(notes.length > 0 ? [{ text: style.prose(`(${notes.join(', ')})`), role: 'note' as const }] : []),
      ];
    });
  }

  tableRows({ rows }: Block & { kind: 'table' }): Cell[][] {
    const splits = (rows[0] ?? []).map((_, column) => rows.every((row) => asRelation(row[column])));
    return rows.map((row) =>
      row.flatMap((inline, column) => {
        const relation = splits[column] && asRelation(inline);
        if (!relation) return [this.cell(inline)];
        const [left, right] = relation.operands.map((math) => this.cell({ math }));
        return [left!, this.formula(this.notation.typography.sign(relation.operator), 'sign'), right!];
      }),
    );
  }

  /** Each pair with the pairs that may follow it. */
  edgeRows({ pairs, edges }: Block & { kind: 'graph' }): Cell[][] {
    return pairs.map((pair, i) => [
      this.cell({ refer: [pair] }),
      this.formula(this.notation.typography.sign('to'), 'sign'),
      { text: this.refer(edges[i]!.map((target) => pairs[target]!)), role: 'prose' },
    ]);
  }

  /** What takes a step of a reduction. */
  cause(by: Rule | 'beta'): string {
    return by === 'beta' ? this.style.formula(this.notation.typography.sign('beta')) : this.refer([by]);
  }

  private formula(written: string, role: Cell['role'] = 'formula'): Cell {
    return { text: this.style.formula(written), role };
  }

  private cell(inline: Inline): Cell {
    const text = this.inline(inline);
    if (typeof inline === 'string') return { text, role: /^[:=<>~]+$/.test(inline) ? 'sign' : 'prose' };
    return { text, role: 'refer' in inline ? 'label' : 'formula' };
  }

  private inline(inline: Inline): string {
    const { notation, style } = this;
    if (typeof inline === 'string') return style.prose(inline);
    if ('refer' in inline) return this.refer(inline.refer);
    if ('step' in inline) return style.step(inline.step);
    if ('term' in inline) return style.formula(notation.term(inline.term));
    return style.formula('type' in inline ? notation.type(inline.type) : notation.expression(inline.math));
  }
}

function asRelation(inline: Inline | undefined) {
  const math = typeof inline === 'object' && 'math' in inline ? inline.math : undefined;
  const isInfix = typeof math === 'object' && math.kind === 'infix';
  return isInfix && math.operands.length === 2 && isRelation(math.operator) ? math : undefined;
}

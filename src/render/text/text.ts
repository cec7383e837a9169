import type { Problem } from '../../kernel/problem.js';
import type { Proof } from '../../kernel/proof.js';
import type { Block, ReductionLine } from '../document/document.js';
import { Labels } from '../report/labels.js';
import { describeSystem } from '../report/overview.js';
import { plainWriter } from './plain.js';
import { citationText } from '../report/references.js';
import { condensedReport } from '../report/report.js';
import type { RunFacts } from '../report/run-facts.js';
import { visible } from '../document/wording.js';
import type { Cell, Writer } from '../document/writer.js';

export interface TextOptions {
  /** Use the colours of a terminal. */
  readonly colour?: boolean | undefined;
  /** Write signs such as λ and ≥ instead of their ASCII forms. */
  readonly unicode?: boolean | undefined;
}

const LINE_WIDTH = 100;
/** A longer cell does not push the rest of its column to the right. */
const WIDEST_ALIGNED = 44;
const SPACES = ' '.repeat(WIDEST_ALIGNED + 2);
/** More rules are aligned in runs, since the cells of all would take much memory. */
const MOST_ALIGNED = 2000;
const INDENT = '  ';
const BOLD = 1;
const FAINT = 2;
const CYAN = 36;

/** What follows the answer line. */
export function writeText(proof: Proof, options: RunFacts & TextOptions): string {
  const labels = new Labels(proof.problem);
  const page = new TextPage(proof.problem, labels, options);
  const report = condensedReport(proof, options, labels, ({ number, title, answer, citations, blocks }) => {
    const text = page.part(`Step ${number}. ${title}`, blocks, citations.map(citationText).join(' '));
    return { title, answer, text };
  });
  const parts = [page.blocks(report.summary, ''), page.part('System', report.system)];
  for (const { text } of report.sections) parts.push(text);
  if (report.references.length > 0) {
    const works = report.references.map((work, i) => wrap(`[${i + 1}] ${visible(work)}`, INDENT, `${INDENT}    `));
    parts.push([page.paint('References', BOLD), ...works].join('\n'));
  }
  return `${parts.join('\n\n')}\n`;
}

export function writeSystemText(input: Problem, options: TextOptions): string {
  return `${new TextPage(input, new Labels(input), options).blocks(describeSystem(input), '')}\n`;
}

class TextPage {
  private readonly writer: Writer;

  constructor(
    input: Problem,
    labels: Labels,
    private readonly options: TextOptions,
  ) {
    this.writer = plainWriter(input, labels, options.unicode ?? false);
  }

  part(title: string, blocks: readonly Block[], note = ''): string {
    const heading = this.paint(visible(title), BOLD) + (note && ` ${this.paint(visible(note), FAINT)}`);
    return `${heading}\n${this.blocks(blocks, INDENT)}`;
  }

  blocks(blocks: readonly Block[], indent: string): string {
    const written = blocks.map((block) => ({ block, text: this.block(block, indent) })).filter(({ text }) => text);
    const isDisplay = (i: number): boolean => i >= 0 && written[i]!.block.kind !== 'paragraph';
    return written.map(({ text }, i) => (isDisplay(i - 1) && isDisplay(i) ? `\n${text}` : text)).join('\n');
  }

  paint(text: string, code: number): string {
    return this.options.colour ? `\x1b[${code}m${text}\x1b[0m` : text;
  }

  private block(block: Block, indent: string): string {
    const { writer } = this;
    switch (block.kind) {
      case 'paragraph':
        return wrap(writer.line(block.content), indent, indent);
      case 'rules':
        return inRuns(block.rules)
          .map((rules) => this.align(writer.ruleRows({ ...block, rules }), indent + INDENT))
          .join('\n');
      case 'table':
        return this.align(writer.tableRows(block), indent + INDENT);
      case 'graph':
        return this.align(writer.edgeRows(block), indent + INDENT);
      case 'reduction':
        return block.steps.map((step, i) => this.reductionLine(step, i === 0, indent + INDENT)).join('\n');
    }
  }

  private align(rows: readonly (readonly Cell[])[], indent: string): string {
    const widths: number[] = [];
    for (const row of rows) {
      for (let i = 0; i < row.length; i++) {
        const { length } = row[i]!.text;
        widths[i] = Math.max(widths[i] ?? 0, length > WIDEST_ALIGNED ? 0 : length);
      }
    }
    const line = (row: readonly Cell[]): string => {
      let written = indent;
      for (let i = 0; i < row.length; i++) {
        const { text, role } = row[i]!;
        written += role === 'label' ? this.paint(text, CYAN) : text;
        const gap = role === 'sign' || row[i + 1]?.role === 'sign' ? 1 : 2;
        if (i < row.length - 1) written += SPACES.slice(0, Math.max(0, widths[i]! - text.length) + gap);
      }
      return written.trimEnd();
    };
    return rows.map(line).join('\n');
  }

  /** The term, and below it a mark under the redex with the rule that contracts it. */
  private reductionLine({ term, redex, by }: ReductionLine, isFirst: boolean, indent: string): string {
    const { notation } = this.writer;
    const arrow = `${notation.arrow()} `;
    // No written name holds a line break.
    const [before = '', inside = '', after = ''] = notation.marked(term, redex, (text) => `\n${text}\n`).split('\n');
    const line = indent + (isFirst ? ' '.repeat(arrow.length) : arrow) + before + inside + after;
    if (by === undefined) return line;
    if (inside === '') return `${line}  (by ${this.writer.cause(by)})`;
    const mark = `${'^'.repeat([...inside].length)} ${this.writer.cause(by)}`;
    return `${line}\n${indent}${' '.repeat(arrow.length + [...before].length)}${this.paint(mark, CYAN)}`;
  }
}

function inRuns<Item>(items: readonly Item[]): Item[][] {
  const count = Math.ceil(items.length / MOST_ALIGNED);
  return Array.from({ length: count }, (_, i) => items.slice(i * MOST_ALIGNED, (i + 1) * MOST_ALIGNED));
}

function wrap(text: string, firstIndent: string, indent: string): string {
  if (firstIndent.length + text.length <= LINE_WIDTH) return (firstIndent + text).trimEnd();
  const lines: string[] = [];
  for (let start = 0; start <= text.length;) {
    const lead = start === 0 ? firstIndent : indent;
    const limit = start + LINE_WIDTH - lead.length;
    let end = limit >= text.length ? text.length : text.lastIndexOf(' ', limit);
    // A word that is longer than a line stays whole.
    if (end < start) end = text.includes(' ', start) ? text.indexOf(' ', start) : text.length;
    lines.push(lead + text.slice(start, end));
    start = end + 1;
  }
  return lines.join('\n').trimEnd();
}

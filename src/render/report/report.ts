import type { Problem } from '../../kernel/problem.js';
import { answerOf, foldProof, type Answer, type Proof } from '../../kernel/proof.js';
import { ruleNamed } from '../../kernel/rules/registry.js';
import defer * as diagnosis from './diagnosis.js';
import { longParagraph, paragraph, ruleList, type Block, type Inline } from '../document/document.js';
import { Labels } from './labels.js';
import { describeSystem, nameProblem, summarize } from './overview.js';
import { References, type Citation } from './references.js';
import type { RunFacts } from './run-facts.js';
import { describeStep } from '../steps/describers.js';

/** A node of the proof as it is printed: a step, or a problem that is left open. */
export interface Section {
  readonly number: number;
  readonly problem: Problem;
  readonly title: string;
  readonly citations: readonly Citation[];
  readonly blocks: readonly Block[];
  readonly answer: Answer;
  readonly isOpen: boolean;
  /** The numbers of the sections for its subproblems. */
  readonly children: readonly number[];
}

/** A whole proof, free of any style. */
export interface Report<Kept = Section> {
  readonly answer: Answer;
  readonly input: Problem;
  /** It ends with the warnings. */
  readonly summary: readonly Block[];
  /** What the reader skipped or guessed, a sentence each. */
  readonly warnings: readonly string[];
  readonly system: readonly Block[];
  /** Parents first, numbered from 1. */
  readonly sections: readonly Kept[];
  readonly references: readonly string[];
  readonly labels: Labels;
}

export function reportOn(proof: Proof, facts: RunFacts): Report {
  return condensedReport(proof, facts, new Labels(proof.problem), (section) => section);
}

/** Keeps only what `condense` makes of each section, since a proof's blocks take many times the memory of their text. */
export function condensedReport<Kept extends Pick<Section, 'title' | 'answer'>>(
  proof: Proof,
  facts: RunFacts,
  labels: Labels,
  condense: (section: Section) => Kept,
): Report<Kept> {
  const answers = answersOf(proof);
  const nodes = nodesWorthShowing(proof, answers);
  const numbers = new Map(nodes.map((node, i) => [node, i + 1]));
  const references = new References();
  const parents = new Map<Proof, number>();

  const sectionOn = (node: Proof, i: number): Section => {
    const { problem, inference } = node;
    const shown = node.children.filter((child) => numbers.has(child));
    for (const child of shown) parents.set(child, i + 1);
    const section = (title: string, citations: readonly Citation[], blocks: readonly Block[]): Section => {
      const children = shown.map((child) => numbers.get(child)!);
      return {
        number: i + 1,
        problem,
        title,
        citations,
        blocks,
        answer: answers.get(node)!,
        isOpen: !inference,
        children,
      };
    };
    if (!inference) return section('Left open', [], diagnosis.diagnose(problem, facts));

    const firstNew = labels.all.length;
    const subproblems = node.children.map((child) => child.problem);
    for (const subproblem of subproblems) labels.include(subproblem);
    const { title, blocks, sources = [] } = describeStep(inference.step, problem, subproblems);
    const parent = parents.get(node);
    const isEmpty = problem.kind === 'system' && problem.rules.length === 0;
    const subject =
      parent && !isEmpty ? [paragraph('For ', ...nameProblem(problem), ', from ', { step: parent }, '.')] : [];
    const citations = references.cite([ruleNamed(inference.step.rule)!.source, ...sources]);
    return section(title, citations, [
      ...subject,
      ...blocks,
      ...unlisted(blocks, labels, firstNew),
      ...outlook(node, shown, numbers),
    ]);
  };
  const sections = nodes.map((node, i) => condense(sectionOn(node, i)));

  const warnings = (facts.warnings ?? []).map(({ line, message }) => `Warning on line ${line}: ${message}.`);
  return {
    answer: answers.get(proof)!,
    input: proof.problem,
    summary: [...summarize(nodes, sections, facts), ...warnings.map((warning) => paragraph(warning))],
    warnings,
    system: describeSystem(proof.problem),
    sections,
    references: references.works,
    labels,
  };
}

function answersOf(proof: Proof): Map<Proof, Answer> {
  const answers = new Map<Proof, Answer>();
  foldProof<Answer>(proof, (node, below) => {
    // The kernel judges each node, on stand-ins for its children: that keeps the whole walk linear.
    const answer = answerOf({ ...node, children: below.map((known) => standIn(node, known)) });
    answers.set(node, answer);
    return answer;
  });
  return answers;
}

function standIn({ problem, inference }: Proof, answer: Answer): Proof {
  if (answer === 'MAYBE') return { problem, children: [] };
  const conclusion = answer === 'NO' ? { nonTerminating: true as const } : { subproblems: [], complete: true };
  return { problem, inference: { step: inference!.step, conclusion }, children: [] };
}

/** Every node, except that a NO needs only the branch that leads to its refutation. */
function nodesWorthShowing(proof: Proof, answers: ReadonlyMap<Proof, Answer>): Proof[] {
  const isRefuted = (node: Proof): boolean => answers.get(node) === 'NO';
  const nodes: Proof[] = [];
  const pending = [proof];
  for (let node; (node = pending.pop());) {
    nodes.push(node);
    const shown = isRefuted(node) ? node.children.filter(isRefuted).slice(0, 1) : node.children;
    for (const child of shown.toReversed()) pending.push(child);
  }
  return nodes;
}

/** The rules and pairs that got their number in this step and that its description does not list. */
function unlisted(blocks: readonly Block[], labels: Labels, firstNew: number): Block[] {
  for (const block of blocks) if (block.kind === 'rules') for (const rule of block.rules) labels.of(rule);
  for (const block of blocks) numberRulesIn(block, labels);
  if (labels.all.length === firstNew) return [];
  const listed = new Set(
    blocks.flatMap((block) => (block.kind === 'rules' ? block.rules.map((rule) => labels.of(rule)) : [])),
  );
  const missing = labels.all.slice(firstNew).filter((label) => !listed.has(label));
  return missing.length === 0 ? [] : [paragraph('New in this step:'), ruleList(missing.map(({ rule }) => rule))];
}

function numberRulesIn(block: Block, labels: Labels): void {
  const inLine = (content: readonly Inline[]): void => {
    for (const inline of content)
      if (typeof inline === 'object' && 'refer' in inline) for (const rule of inline.refer) labels.of(rule);
  };
  if (block.kind === 'paragraph') inLine(block.content);
  else if (block.kind === 'table') block.rows.forEach(inLine);
  else if (block.kind === 'graph') for (const pair of block.pairs) labels.of(pair);
  else if (block.kind === 'reduction') for (const { by } of block.steps) if (typeof by === 'object') labels.of(by);
}

/** Where the proof goes on after a step. */
function outlook(node: Proof, shown: readonly Proof[], numbers: ReadonlyMap<Proof, number>): Block[] {
  const { conclusion } = node.inference!;
  if ('nonTerminating' in conclusion) return [];
  if (shown.length === 0) return [paragraph('Nothing is left to prove here.')];
  const parts = shown.flatMap((child, i): Inline[] => [
    i === 0 ? '' : '; ',
    ...nameProblem(child.problem, node.problem),
    ' (',
    { step: numbers.get(child)! },
    ')',
  ]);
  const lead = shown.length < node.children.length ? 'What matters for the answer: ' : 'What remains: ';
  return [longParagraph([lead, ...parts, '.'])];
}

import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { SaxesParser } from 'saxes';
import { describe, expect, onTestFinished, test } from 'vitest';
import { loadLayout, prove, render } from '../../src/index.js';
import { escapeLatex } from '../../src/render/latex/typography.js';
import { AWKWARD_NAMES, awkwardSystem, example, longSystem, PAIRS } from './systems.js';

async function document(style, input, strategy = PAIRS, fileName = undefined) {
  return render(await prove(input, { strategy }), { style, fileName, layout: await loadLayout() });
}

/** Reads the body as XML, which fails on any tag that is not closed in order. */
function bodyOf(html) {
  const body = { elements: [], text: '' };
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => body.elements.push({ name, ...attributes }));
  parser.on('text', (text) => (body.text += text));
  parser.write(/<body>.*<\/body>/s.exec(html)[0].replaceAll(' open>', ' open="">')).close();
  return { ...body, withClass: (name) => body.elements.filter((element) => element.class?.split(' ').includes(name)) };
}

describe('HTML', () => {
  test('draws the graph, with a colour for each component', async () => {
    const body = bodyOf(await document('html', example('ordinals')));
    expect(body.withClass('node').map((node) => node.class.slice(5))).toEqual(['c0', 'c0', 'acyclic', 'c1', 'c1']);
    expect(body.withClass('edge')).toHaveLength(12);
    expect(body.withClass('branch')).toHaveLength(2);
  });

  test('loads nothing, and each link has its one target', async () => {
    const html = await document('html', example('collatz'));
    expect(html).not.toMatch(/<script|<link|src=|url\(|@import/);
    const { elements } = bodyOf(html);
    const ids = elements.flatMap(({ id }) => (id ? [`#${id}`] : []));
    expect(new Set(ids).size).toBe(ids.length);
    expect(ids).toEqual(expect.arrayContaining(elements.flatMap(({ href }) => href ?? [])));
  });

  test('highlights the redex of a loop', async () => {
    expect(await document('html', example('fixpoint'), 'self-loop')).toContain('<mark>fix <var>F</var></mark>');
  });

  test('keeps names as text', async () => {
    const html = await document('html', awkwardSystem(), PAIRS, '<b>.xml');
    const { elements, text } = bodyOf(html);
    expect(elements.filter(({ name }) => ['img', 'b', 'style'].includes(name))).toEqual([]);
    expect(html).not.toContain('<b>');
    for (const name of AWKWARD_NAMES.slice(0, -1)) expect(text).toContain(`${name}#(s(`);
  });

  test('folds a proof about 800 rules', async () => {
    const html = await document('html', longSystem(400));
    const branches = bodyOf(html).withClass('branch');
    expect(branches).toHaveLength(400);
    expect(branches.filter((branch) => 'open' in branch)).toEqual([]);
    expect(html.length).toBeLessThan(1_500_000);
  });

  test('draws a large component as one node', async () => {
    const rules = Array.from({ length: 20 }, (_, i) => `f(c${i}(x)) -> f(x)`);
    const body = bodyOf(await document('html', `(VAR x) (RULES ${rules.join(' ')} g(x) -> f(x))`));
    expect(body.withClass('node')).toHaveLength(2);
    expect(body.text).toContain('20 pairs');
  });
});

describe('LaTeX', () => {
  test('escapes commands, ligatures and characters without a glyph', () => {
    expect(escapeLatex('\\x{$%#_&}')).toBe('\\textbackslash{}x\\{\\$\\%\\#\\_\\&\\}');
    expect(escapeLatex('a--b')).toBe('a-\\/-b');
    expect(escapeLatex('öλ漢')).toBe('ö\\ensuremath{\\lambda}\\textless{}U+6F22\\textgreater{}');
  });

  const hasLatex = spawnSync('pdflatex', ['--version']).status === 0;
  const latin = Array.from({ length: 0x180 - 0xa1 }, (_, i) => String.fromCharCode(0xa1 + i)).join('');

  test.skipIf(!hasLatex).each([
    ['awkward names', awkwardSystem(), PAIRS],
    ['a loop with awkward names', awkwardSystem({ loops: true }), 'to-afsm; unfold'],
    ['every Latin letter', `(RULES ${latin} -> a)`, 'poly'],
    ['matrices', example('strings'), 'matrix -dim 2'],
    ['a higher-order interpretation', example('map'), 'hoprod+'],
    ['a MAYBE', example('collatz'), PAIRS],
  ])('compiles with %s', async (_, input, strategy) => {
    const folder = mkdtempSync(join(tmpdir(), 'wanda-latex-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    writeFileSync(join(folder, 'proof.tex'), await document('latex', input, strategy, 'a_b%.afsm'));
    const flags = ['-interaction=nonstopmode', '-halt-on-error', '-draftmode', 'proof.tex'];
    const { status, stdout } = spawnSync('pdflatex', flags, { cwd: folder, encoding: 'utf8' });
    expect(status, stdout).toBe(0);
  });
});

describe('DOT', () => {
  test('has the pairs, the edges and a cluster for each component', async () => {
    const dot = await document('dot', example('ordinals'));
    expect(dot).toContain('P1 [label="P1: add# A (succ B) ⇒ add# A B"];');
    expect(dot).toContain('subgraph cluster_2 { label="component 2"; P4; P5; }');
    expect(dot.match(/P\d -> P\d;/g)).toHaveLength(12);
  });

  test('keeps names inside their labels', async () => {
    const outsideStrings = (await document('dot', awkwardSystem())).replace(/"(?:[^"\\]|\\["\\])*"/g, 'TEXT');
    expect(outsideStrings.match(/^ {2}P\d \[label=TEXT\];$/gm)).toHaveLength(AWKWARD_NAMES.length);
    expect(outsideStrings).not.toMatch(/["\\&<]/);
  });

  test('is a valid graph when the proof has none', async () => {
    expect(await document('dot', example('fixpoint'), 'self-loop')).toMatch(
      /^digraph \w+ \{\n.*no dependency graph.*\n\}\n$/,
    );
  });
});

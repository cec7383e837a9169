// Proves a few systems and saves V8's code cache, which then holds the functions that a short run needs. None of
// them needs the solver: every start pays for all that the cache holds.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import loader from '../bin/load.js';

const SYSTEMS = {
  'map.afsm': String.raw`
nil : list
cons : nat -> list -> list
map : (nat -> nat) -> list -> list

map (/\x.F[x]) nil => nil
map (/\x.F[x]) (cons H T) => cons F[H] (map (/\x.F[x]) T)
`,
  'twice.ari': `
(format higher-order) (sort o) (fun s (-> o o)) (fun f (-> (-> o o) o o)) (fun g (-> o o))
(rule (g (s X)) (f (lambda ((y o)) y) (g X)))
(rule (f F (s X)) (F (f (lambda ((y o)) (F y)) X)))
`,
  'small.xml': `<problem><trs><rules><rule>
<lhs><funapp><name>f</name><arg><var>F</var></arg><arg><var>x</var></arg></funapp></lhs>
<rhs><application><var>F</var><var>x</var></application></rhs></rule></rules>
<higherOrderSignature><variableTypeInfo>
<varDeclaration><var>x</var><type><basic>o</basic></type></varDeclaration>
<varDeclaration><var>F</var><type><arrow><type><basic>o</basic></type><type><basic>o</basic></type></arrow></type></varDeclaration>
</variableTypeInfo><functionSymbolTypeInfo><funcDeclaration><name>f</name><typeDeclaration>
<type><arrow><type><basic>o</basic></type><type><basic>o</basic></type></arrow></type>
<type><basic>o</basic></type><type><basic>o</basic></type>
</typeDeclaration></funcDeclaration></functionSymbolTypeInfo></higherOrderSignature></trs></problem>`,
};

const folder = mkdtempSync(join(tmpdir(), 'wanda-ts-'));
try {
  for (const [name, text] of Object.entries(SYSTEMS)) {
    writeFileSync(join(folder, name), text);
    await loader.cli.main(['--threads=1', `--timeout=${performance.now() / 1000 + 0.5}`, join(folder, name)]);
  }
  loader.saveCache();
} finally {
  rmSync(folder, { recursive: true });
}
process.exit();

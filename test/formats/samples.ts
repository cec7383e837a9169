import { InputError, readSystem } from '../../src/formats/read.js';
import { printRule } from '../../src/terms/print.js';

export const basic = (name) => `<type><basic>${name}</basic></type>`;
export const arrow = (from, to) => `<type><arrow>${from}${to}</arrow></type>`;
export const variable = (name) => `<var>${name}</var>`;
export const call = (name, ...args) =>
  `<funapp><name>${name}</name>${args.map((arg) => `<arg>${arg}</arg>`).join('')}</funapp>`;
export const applied = (head, arg) => `<application>${head}${arg}</application>`;
export const abstraction = (name, type, body) => `<lambda>${variable(name)}${type}${body}</lambda>`;
export const rule = (left, right) => `<rule><lhs>${left}</lhs><rhs>${right}</rhs></rule>\n`;

export function xtc(rules, signature = '', rest = '') {
  return `<?xml version="1.0"?>\n<problem type="termination">\n<trs>\n<rules>\n${rules}</rules>\n${signature}</trs>\n${rest}</problem>\n`;
}

export function typed(variables, symbols) {
  const declared = Object.entries(variables).map(
    ([name, type]) => `<varDeclaration>${variable(name)}${type}</varDeclaration>\n`,
  );
  const functions = Object.entries(symbols).map(
    ([name, type]) =>
      `<funcDeclaration><name>${name}</name><typeDeclaration>${type}</typeDeclaration></funcDeclaration>\n`,
  );
  return `<higherOrderSignature><variableTypeInfo>${declared.join('')}</variableTypeInfo>
<functionSymbolTypeInfo>${functions.join('')}</functionSymbolTypeInfo></higherOrderSignature>`;
}

export const O = basic('o');
export const OO = arrow(O, O);

/** Iteration of a function, in each format. */
export const SAMPLES = {
  afsm: 'é : o\ns : o -> o\nit : (o -> o) -> o -> o\n\nit F é => é\nit (/\\x.F[x]) (s X) => F[it (/\\y:o.F[y]) X]\n',
  afs: 'é : o\ns : (o) --> o\nit : (o -> o * o) --> o\n\nF : o -> o\nX : o\n\nit(F, é) => é\nit(F, s(X)) => F * it(/\\y:o.F * y, X)\n',
  ari: '; iteration\n(format higher-order)\n(sort o)\n(fun é o)\n(fun s (-> o o))\n(fun it (-> (-> o o) o o))\n(rule (it F é) é)\n(rule (it (lambda ((x o)) (F x)) (s X)) (F X))\n',
  hrs: '(FUN\n é : o\n s : o -> o\n it : (o -> o) -> o -> o\n)\n(VAR\n F : o -> o\n X : o\n x : o\n)\n(RULES\n it F é -> é,\n it(\\x. F x, s X) -> F (it F X)\n)\n(COMMENT iteration)\n',
  trs: '(VAR f x)\n(RULES\n it(f, é) -> é\n it(f, s(x)) -> ap(f, it(f, x))\n)\n(COMMENT iteration)\n',
  atrs: '(VAR f x)\n(RULES\n @(@(it, f), é) -> é\n @(@(it, f), @(s, x)) -> @(f, @(@(it, f), x))\n)\n',
  xml: xtc(
    rule(call('it', variable('F'), call('é')), call('é')) +
      rule(call('it', variable('F'), call('s', variable('X'))), applied(variable('F'), variable('X'))),
    typed({ F: OO, X: O }, { é: O, s: O + O, it: OO + O + O }),
    '<strategy>FULL</strategy>',
  ),
};

export const systemOf = (text, format?) => readSystem(text, { format }).system;
export const rulesOf = (text, format?) => systemOf(text, format).rules.map(printRule);
export const warningsOf = (text, format?) =>
  readSystem(text, { format }).warnings.map(({ line, message }) => `${line}: ${message}`);

export function errorOf(text, format?) {
  try {
    readSystem(text, { format });
  } catch (error) {
    if (error instanceof InputError) return `${error.line}:${error.column}: ${error.message}`;
    throw error;
  }
  return 'no error';
}

'use strict';
// The thread that holds z3, for src/solver/z3-node.ts. It gets a script, and replies with the output. Null interrupts.
const { parentPort } = require('node:worker_threads');
const { init } = require('z3-solver/build/low-level/index.js');
const initModule = require('z3-solver/build/z3-built.js');

const ignore = () => undefined;
const loading = init(initModule, { print: ignore, printErr: ignore });
let interrupt = ignore;

async function evaluate(script) {
  const { Z3, em } = await loading;
  const config = Z3.mk_config();
  const context = Z3.mk_context(config);
  Z3.del_config(config);
  // Z3.eval_smtlib2_string would put the text on the stack, which is reused while z3's own thread still reads it.
  const bytes = Buffer.from(`${script}\0`);
  const text = em._malloc(bytes.length) >>> 0;
  if (text === 0) throw new Error('z3 is out of memory');
  em.HEAPU8.set(bytes, text);
  interrupt = () => Z3.interrupt(context);
  try {
    return await em.async_call(() => em._async_Z3_eval_smtlib2_string(context, text));
  } finally {
    interrupt = ignore;
    em._free(text);
    Z3.del_context(context);
  }
}

// A failure ends the thread, since z3's memory may then be corrupt. The next query starts a new one.
parentPort.on('message', (script) => {
  if (script === null) return interrupt();
  evaluate(script).then(
    (output) => parentPort.postMessage(output),
    () => process.exit(1),
  );
});
loading.then(
  () => parentPort.postMessage('ready'),
  () => process.exit(1),
);

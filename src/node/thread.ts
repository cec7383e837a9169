import { createRequire } from 'node:module';
import defer * as threads from 'node:worker_threads';
import type { Worker } from 'node:worker_threads';
import { spareAddressSpace } from './limits.js';

/** Room for terms that are nested far beyond 10,000 levels. Pages that are never touched cost only address space. */
const STACK_MEGABYTES = 400;
/** Workers get the long runs, in which most terms die young. */
const YOUNG_MEGABYTES = 96;
/** Several times what all of the prover compiles to. V8 would reserve far more. */
const CODE_MEGABYTES = 64;
/** The address space that a worker needs to start and do modest work. V8 aborts the process if there is too little. */
const WORKER_MEGABYTES = 500;
/** Where address space is short, the stack takes this share of it, and the heap may grow into the rest. */
const STACK_SHARE = 1 / 16;

/** The `imports` of package.json lead to these. */
type WorkerScript = '#search-worker' | '#job-worker' | '#z3-worker';

/** How many more workers the process has room for. */
export function threadsThatFit(): number {
  return Math.floor(spareAddressSpace() / WORKER_MEGABYTES);
}

/** Throws if the system has no thread to give. */
export function startThread(script: WorkerScript, youngMegabytes = YOUNG_MEGABYTES): Worker {
  if (threadsThatFit() < 1) throw new Error('there is no room for another thread');
  return new threads.Worker(createRequire(import.meta.url).resolve(script), {
    // The host's flags, such as --input-type or a loader, are not meant for our bundle.
    execArgv: [],
    resourceLimits: {
      stackSizeMb: Math.min(STACK_MEGABYTES, Math.floor(STACK_SHARE * spareAddressSpace())),
      maxYoungGenerationSizeMb: youngMegabytes,
      codeRangeSizeMb: CODE_MEGABYTES,
    },
  });
}

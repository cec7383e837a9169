import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';

/** Room for terms that are nested far beyond 10,000 levels. Pages that are never touched cost nothing. */
const STACK_MEGABYTES = 400;
/** Workers get the long runs, in which most terms die young. */
const YOUNG_MEGABYTES = 96;

/** A worker runs the `errands` of a proof, or whole `jobs` of the command line. */
export type Role = 'errands' | 'jobs';

export function startThread(role: Role): Worker {
  return new Worker(createRequire(import.meta.url).resolve('#worker'), {
    workerData: role,
    // The host's flags, such as --input-type or a loader, are not meant for our bundle.
    execArgv: [],
    resourceLimits: { stackSizeMb: STACK_MEGABYTES, maxYoungGenerationSizeMb: YOUNG_MEGABYTES },
  });
}

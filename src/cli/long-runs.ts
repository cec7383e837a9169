import defer * as v8 from 'node:v8';

const LONG_MILLISECONDS = 25;

/**
 * Left alone, V8's compiler keeps most of a second core busy for the first seconds of a search, which a worker or
 * another prover could use. Each of these flags saves over a tenth of the CPU time of a one-second run. They hold for
 * the whole process, so the library does not set them.
 */
const FLAGS = [
  '--max-inlined-bytecode-size-cumulative=150',
  // Later versions have no such flag, and would complain.
  ...(process.versions.v8.startsWith('11.3.') ? ['--interrupt-budget=300000'] : []),
];

export function tuneForLongRuns(): void {
  for (const flag of FLAGS) v8.setFlagsFromString(flag);
}

/** Gives a function to call now and then. It sets the flags once the run is long, since they void Node's code caches. */
export function longRunTuner(): () => void {
  let dueAt = performance.now() + LONG_MILLISECONDS;
  return () => {
    if (performance.now() < dueAt) return;
    dueAt = Infinity;
    tuneForLongRuns();
  };
}

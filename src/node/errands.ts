import { receiveMessageOnPort, type MessagePort } from 'node:worker_threads';
import type { Problem, SystemProblem } from '../kernel/problem.js';
import { TooLarge, type Finding, type SearchContext, type Task, type Z3Backend } from '../search/method.js';
import { drive } from '../strategy/drive.js';
import { parseStrategy } from '../strategy/parse.js';
import { TURN, type ErrandReport } from '../strategy/remote.js';
import { Unpacker, type Parcel } from './parcels.js';
import { Turns } from './turns.js';

/** The first message to a worker. All others go through `port`, where they can be read without the event loop. */
export interface Briefing {
  readonly port: MessagePort;
  readonly turns: SharedArrayBuffer;
  readonly disabled: ReadonlySet<string>;
  readonly usesZ3: boolean;
}

export type Request =
  | {
      readonly errand: number;
      readonly method: string;
      /** The problem and the input. */
      readonly parcel: Parcel;
      /** Takes the milliseconds spent on the errand, as one 32-bit integer. */
      readonly meter: Int32Array;
    }
  | { readonly cancel: number };

export type Reply = 'ready' | { readonly errand: number; readonly report: ErrandReport };

interface Search {
  readonly task: Task<Finding>;
  readonly meter: Int32Array;
  milliseconds: number;
  /** The counted work that its turns have not yet used. Long steps leave a debt. */
  credit: number;
}

/** z3 has a thread of its own, so a search that comes to wait for it is given back. */
const Z3_ELSEWHERE: Z3Backend = { run: () => new Promise(() => undefined), close: async () => undefined };

/** The worker's side of an `ErrandThread`. */
export function serveErrands(parent: MessagePort): void {
  parent.once('message', (briefing: Briefing) => void drive(new Desk(briefing).work()));
}

class Desk {
  readonly #searches = new Map<number, Search>();
  readonly #unpacker = new Unpacker();
  readonly #port: MessagePort;
  readonly #turns: Turns;
  readonly #context: Omit<SearchContext, 'input'>;
  #wake: () => void = () => undefined;

  constructor({ port, turns, disabled, usesZ3 }: Briefing) {
    this.#port = port.on('message', (request: Request) => this.#receive(request));
    this.#turns = new Turns(turns);
    this.#context = { disabled, z3: usesZ3 ? Z3_ELSEWHERE : undefined, memory: new Map() };
    this.#reply('ready');
  }

  *work(): Task<never> {
    const isLive = (errand: number): boolean => this.#searches.has(errand);
    for (;;) {
      for (let arrived; (arrived = receiveMessageOnPort(this.#port));) this.#receive(arrived.message);
      const errand = this.#turns.next(isLive) ?? this.#searches.keys().next().value;
      if (errand !== undefined) this.#turns.serve(errand, () => this.#serve(errand));
      yield errand === undefined ? new Promise<void>((wake) => (this.#wake = wake)) : TURN;
    }
  }

  #receive(request: Request): void {
    if ('cancel' in request) return this.#drop(request.cancel);
    const [problem, input] = this.#unpacker.unpack(request.parcel);
    const task = search(request.method, problem!, { ...this.#context, input: input as SystemProblem });
    this.#searches.set(request.errand, { task, meter: request.meter, milliseconds: 0, credit: 0 });
    this.#wake();
  }

  #serve(errand: number): void {
    const search = this.#searches.get(errand)!;
    const startedAt = performance.now();
    try {
      for (search.credit += TURN; search.credit > 0;) {
        const next = search.task.next();
        if (next.done) return this.#finish(errand, { finding: next.value });
        if (typeof next.value !== 'number') return this.#finish(errand, 'returned');
        search.credit -= next.value + 1;
      }
    } catch (error) {
      const fault = error instanceof Error ? error.message : String(error);
      this.#finish(errand, error instanceof TooLarge ? { finding: undefined } : { fault });
    }
    Atomics.store(search.meter, 0, (search.milliseconds += performance.now() - startedAt));
  }

  #finish(errand: number, report: ErrandReport): void {
    this.#drop(errand);
    this.#reply({ errand, report });
  }

  #drop(errand: number): void {
    this.#searches.get(errand)?.task.return(undefined);
    this.#searches.delete(errand);
  }

  #reply(reply: Reply): void {
    this.#port.postMessage(reply);
  }
}

function* search(text: string, problem: Problem, context: SearchContext): Task<Finding> {
  const strategy = parseStrategy(text, new Map());
  if (strategy.kind !== 'method') throw new Error(`${text} is not one method`);
  const { method, flags } = strategy.call();
  return yield* method.search(problem, flags, context);
}

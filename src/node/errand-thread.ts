import { MessageChannel, receiveMessageOnPort, type MessagePort, type Worker } from 'node:worker_threads';
import type { SystemProblem } from '../kernel/problem.js';
import type { Errand, ErrandReport, RunningErrand } from '../strategy/remote.js';
import type { Briefing, Reply, Request } from './errands.js';
import { Packer } from './parcels.js';
import { Turns } from './turns.js';

/** A turn that lasts this long holds up the other errands, and cannot be cancelled. */
const STUCK_MILLISECONDS = 3000;
/** If the first thread ran further ahead, a search on the worker would lose its share and its head start. */
const MOST_TURNS_OWED = 64;

export interface Setting extends Pick<Briefing, 'disabled' | 'usesZ3'> {
  readonly input: SystemProblem;
}

interface Posted {
  readonly meter: Int32Array;
  /** Its turns since the last measurement. */
  turns: number;
  load: number;
  report?: ErrandReport;
}

/** One worker, as the first thread sees it. If it dies, only the errand that it was running is lost. */
export class ErrandThread {
  state: 'starting' | 'ready' | 'gone' = 'starting';
  readonly #worker: Worker;
  readonly #port: MessagePort;
  readonly #turns = new Turns();
  readonly #packer = new Packer();
  readonly #errands = new Map<number, Posted>();
  #count = 0;
  /** The number of served turns at which the worker will have caught up with those granted. */
  #due = 0;
  #served = 0;
  #servedAt = performance.now();

  constructor(
    worker: Worker,
    private readonly setting: Setting,
  ) {
    const { port1, port2 } = new MessageChannel();
    const { disabled, usesZ3 } = setting;
    const briefing: Briefing = { port: port2, turns: this.#turns.buffer, disabled, usesZ3 };
    this.#worker = worker;
    this.#port = port1;
    this.#worker.on('error', ({ message }) => this.close(message)).on('exit', () => this.close('its thread has died'));
    this.#worker.postMessage(briefing, [port2]);
  }

  /** The time that it needs for its turns while the first thread spends one unit on its own. */
  get load(): number {
    return [...this.#errands.values()].reduce((sum, { load }) => sum + load, 0);
  }

  /** Whether the worker owes so many turns that the first thread should wait for it. */
  get isBehind(): boolean {
    return this.#errands.size > 0 && this.#due - this.#turns.served > MOST_TURNS_OWED;
  }

  get hasServed(): boolean {
    return this.#turns.served > 0;
  }

  start({ method, problem }: Errand, load: number): RunningErrand {
    const errand = ++this.#count;
    const posted: Posted = { meter: new Int32Array(new SharedArrayBuffer(4)), turns: 0, load };
    if (this.#errands.size === 0) this.#due = this.#turns.served;
    this.#errands.set(errand, posted);
    try {
      this.#request({ errand, method, parcel: this.#packer.pack([problem, this.setting.input]), meter: posted.meter });
    } catch {
      // The terms are too deep to copy.
      this.#packer.forget();
      this.#end(errand, 'returned');
    }
    return {
      takeTurn: () => {
        this.collect();
        this.#turns.grant(errand);
        this.#due = Math.max(this.#due, this.#turns.served) + 1;
        posted.turns++;
        return posted.report;
      },
      millisecondsUsed: () => millisecondsOf(posted),
      cancel: () => this.#recall(errand),
    };
  }

  /** Reads the replies that have arrived. */
  collect(): void {
    try {
      for (let arrived; (arrived = receiveMessageOnPort(this.#port));) {
        const reply: Reply = arrived.message;
        if (reply === 'ready') this.state = 'ready';
        else this.#end(reply.errand, reply.report);
      }
    } catch {
      // A reply is too deep for this thread's stack, and there is no telling whose it was.
      for (const errand of this.#errands.keys()) this.#recall(errand);
    }
  }

  /** Finds the load of each errand, given the part of the time in which the first thread had work. */
  measure(busy: number): void {
    this.collect();
    const served = this.#turns.served - this.#served;
    if (served > 0) {
      for (const posted of this.#errands.values()) [posted.load, posted.turns] = [posted.turns / served / busy, 0];
      this.#served += served;
    }
    if (served > 0 || this.#turns.current === 0) this.#servedAt = performance.now();
    else if (performance.now() > this.#servedAt + STUCK_MILLISECONDS) this.close();
  }

  /** Gives back the errand that has cost least, unless it is the only one or has cost more than this. */
  shed(mostMilliseconds: number): void {
    const [cheapest, other] = [...this.#errands].toSorted(([, a], [, b]) => millisecondsOf(a) - millisecondsOf(b));
    if (other && millisecondsOf(cheapest![1]) <= mostMilliseconds) this.#recall(cheapest![0]);
  }

  /** Ends the worker and gives its errands back. The one that it was running gets the fault, if there is one. */
  close(fault?: string): void {
    if (this.state === 'gone') return;
    this.collect();
    this.state = 'gone';
    if (fault !== undefined) this.#end(this.#turns.current, { fault });
    for (const errand of this.#errands.keys()) this.#end(errand, 'returned');
    this.#port.close();
    void this.#worker.terminate();
  }

  #recall(errand: number): void {
    if (this.#errands.has(errand)) this.#request({ cancel: errand });
    this.#end(errand, 'returned');
  }

  #end(errand: number, report: ErrandReport): void {
    const posted = this.#errands.get(errand);
    if (posted) posted.report = report;
    this.#errands.delete(errand);
  }

  #request(request: Request): void {
    this.#port.postMessage(request);
  }
}

function millisecondsOf({ meter }: Posted): number {
  return Atomics.load(meter, 0);
}

import type { MessagePort, Worker } from 'node:worker_threads';
import { startThread } from '../node/internal.js';
import { runJob } from './actions.js';
import { alarmAt } from './alarm.js';
import { CANCELLED, OUT_OF_TIME, stoppedReport, type Job, type JobHost, type Report } from './job.js';
import { warningOn, type Notice } from './notice.js';

/** A job ends by itself before this. The margin keeps the whole run within a second of the timeout. */
const OVERDUE_MILLISECONDS = 750;

interface ToolCall {
  readonly kind: 'tool';
  readonly command: string;
  readonly system: string;
  readonly seconds: number;
  /** Takes the reply. It closes if the call is cancelled or its thread dies. */
  readonly port: MessagePort;
}

export type Message =
  | { readonly kind: 'trace' | 'answered'; readonly text: string }
  | { readonly kind: 'warn'; readonly warning: Notice }
  | { readonly kind: 'report'; readonly report: Report }
  | ToolCall;

/** Does jobs, one at a time, on a thread with a large stack. A job that overruns or dies costs only itself. */
export class JobThread {
  private worker: Worker | undefined;

  /** The size of the heap's young generation, if it should not be the usual one. */
  constructor(private readonly youngMegabytes?: number) {}

  async run(job: Job, host: JobHost): Promise<Report> {
    try {
      this.worker ??= this.spawn();
    } catch {
      // Where the system has no thread to give, this one is the largest stack that there is.
      return (await runJob(job, host, true))!;
    }
    return this.runOn(this.worker, job, host);
  }

  close(): void {
    void this.worker?.terminate();
    this.worker = undefined;
  }

  private runOn(worker: Worker, job: Job, host: JobHost): Promise<Report> {
    return new Promise((resolve) => {
      let answer: string | undefined;
      const finish = (report: Report): void => {
        alarms.forEach(clearTimeout);
        host.signal?.removeEventListener('abort', cancel);
        worker.off('message', onMessage).off('error', onError).off('exit', onExit);
        resolve(report);
      };
      const giveUp = (cause: string): void => {
        finish(stoppedReport(job, host, answer, cause));
        this.close();
      };
      const cancel = (): void => {
        worker.postMessage('cancel');
        alarms.push(alarmAt(Date.now() + OVERDUE_MILLISECONDS, () => giveUp(CANCELLED)));
      };
      const onMessage = (message: Message): void => {
        if (message.kind === 'report') finish(message.report);
        else if (message.kind === 'tool') callTool(message, host);
        else if (message.kind === 'answered') answer = message.text;
        else if (message.kind === 'warn') host.warn(message.warning);
        else host.trace(message.text);
      };
      const onError = (error: NodeJS.ErrnoException): void => {
        const cause = error.code === 'ERR_WORKER_OUT_OF_MEMORY' ? 'the memory ran out' : error.message;
        host.warn(warningOn(job.file, cause));
        giveUp(cause);
      };
      const onExit = (): void => onError(new Error('its thread has died'));
      const alarms = [alarmAt(job.deadline + OVERDUE_MILLISECONDS, () => giveUp(OUT_OF_TIME))];
      worker.on('message', onMessage).on('error', onError).on('exit', onExit).postMessage(job);
      if (host.signal?.aborted) cancel();
      else host.signal?.addEventListener('abort', cancel);
    });
  }

  private spawn(): Worker {
    const worker = startThread('#job-worker', this.youngMegabytes);
    const forget = (): void => {
      if (this.worker === worker) this.worker = undefined;
    };
    return worker.on('error', forget).on('exit', forget);
  }
}

/** Outside tools run from the main thread, which alone is sure to live until it has cleaned up after them. */
function callTool({ command, system, seconds, port }: ToolCall, host: JobHost): void {
  const call = new AbortController();
  port.on('close', () => call.abort());
  Promise.resolve()
    .then(() => host.tool(command).run(system, seconds, call.signal))
    .then(
      (output) => port.postMessage(output),
      (error: unknown) => port.postMessage(error),
    );
}

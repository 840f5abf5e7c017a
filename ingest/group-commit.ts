import { messageOf } from '../core/errors.ts';
import { type Log, logError } from '../core/log.ts';

interface Write {
  /** May return a refusal, which reaches its own caller alone. */
  store(): Error | undefined;
  done(error?: Error): void;
}

const GATHER_MILLISECONDS = 8;

/** One commit, and so one fsync, for all that arrived together. Callers hear back in order. */
export class GroupCommit {
  /** Why the last commit failed, until one succeeds. */
  failure: string | null = null;
  private waiting: Write[] = [];

  constructor(
    private readonly transaction: <T>(work: () => T) => T,
    private readonly log: Log,
  ) {}

  add(write: Write): void {
    if (this.waiting.push(write) === 1) this.gather(1, performance.now() + GATHER_MILLISECONDS);
  }

  /** While writes keep coming it waits another turn, since a commit costs much the same whatever it holds. */
  private gather(seen: number, until: number): void {
    setImmediate(() =>
      this.waiting.length > seen && performance.now() < until ? this.gather(this.waiting.length, until) : this.flush(),
    );
  }

  flush(): void {
    const writes = this.waiting;
    if (writes.length === 0) return;
    this.waiting = [];
    let outcomes: (Error | undefined)[];
    try {
      outcomes = this.transaction(() => writes.map((write) => write.store()));
      if (this.failure !== null) this.log.info('Readings are being stored again');
      this.failure = null;
    } catch (error) {
      if (this.failure === null)
        logError(this.log, `Readings cannot be stored and are not being acknowledged: ${messageOf(error)}`);
      this.failure = messageOf(error);
      outcomes = writes.map(() => error as Error);
    }
    for (const [index, write] of writes.entries()) write.done(outcomes[index]);
  }
}

import { messageOf } from '../core/errors.ts';
import { type Log, logError } from '../core/log.ts';
import { SECOND } from '../core/time.ts';
import type { DeferredSync } from '../store/journal/deferred-sync.ts';

interface Write {
  /** May return a refusal, which reaches its own caller alone. */
  store(): Error | undefined;
  done(error?: Error): void;
}

/** The writes of one commit, and what each caller is to hear. */
interface Batch {
  writes: Write[];
  outcomes: (Error | undefined)[];
  failure?: Error | undefined;
}

const GATHER_MILLISECONDS = 8;
const LONGEST_SYNC = 20 * SECOND;
/** Fewer writes than this mean that nobody is queueing, so nothing is gained by waiting for the disk elsewhere. */
const LEAST_TO_DEFER = 50;
/** From this many on, two smaller commits that overlap with other work beat one. */
const LEAST_TO_HALVE = 400;

/**
 * One commit, and so one sync of the disk, for all that arrived together. Callers hear back in order, and only after
 * that sync. Under load the next writes are gathered, and the previous ones answered, while the disk works.
 */
export class GroupCommit {
  /** Why the last commit failed, until one succeeds. */
  failure: string | null = null;
  private waiting: Write[] = [];
  private gathering = false;
  private syncing = false;
  /** On the monotonic clock. */
  private syncBegan = 0;

  constructor(
    private readonly transaction: <T>(work: () => T) => T,
    private readonly log: Log,
    private readonly disk?: DeferredSync,
  ) {}

  /** Says so while a sync has taken longer than any working disk needs. */
  get stall(): string | null {
    return this.syncing && performance.now() - this.syncBegan > LONGEST_SYNC ? 'the disk does not answer' : null;
  }

  add(write: Write): void {
    this.waiting.push(write);
    if (this.gathering || this.syncing) return;
    this.gathering = true;
    this.gather(1, performance.now() + GATHER_MILLISECONDS);
  }

  /** Commits what is waiting and answers it, for a service that is stopping. */
  async flush(): Promise<void> {
    if (this.syncing || this.waiting.length > 0)
      await new Promise((done) => this.add({ store: () => undefined, done }));
  }

  /** While writes keep coming it waits another turn, since a commit costs much the same whatever it holds. */
  private gather(seen: number, until: number): void {
    setImmediate(() => {
      if (this.waiting.length > seen && performance.now() < until) return this.gather(this.waiting.length, until);
      this.gathering = false;
      // If all went together, every sender would be waiting for the same sync, and this thread would stand idle.
      const { length } = this.waiting;
      this.answer(this.commitWaiting(this.disk && length >= LEAST_TO_HALVE ? Math.ceil(length / 2) : length));
    });
  }

  /** Returns the batch, unless it has yet to wait for the disk. */
  private commitWaiting(count: number): Batch | undefined {
    const writes = this.waiting.splice(0, count);
    if (writes.length === 0) return undefined;
    const commit = (): (Error | undefined)[] => this.transaction(() => writes.map((write) => write.store()));
    try {
      this.disk?.mendLog();
      if (!this.disk || writes.length < LEAST_TO_DEFER) return { writes, outcomes: commit() };
      const outcomes = this.disk.withoutWaiting(commit);
      this.syncing = true;
      this.syncBegan = performance.now();
      // A turn later, when the sockets that are ready have been read, so that their writes make the next batch.
      this.disk.sync((failure) => setImmediate(() => this.synced({ writes, outcomes, failure })));
      return undefined;
    } catch (error) {
      // Those left waiting go with it, since no sync will come to give them their turn.
      return { writes: writes.concat(this.waiting.splice(0)), outcomes: [], failure: error as Error };
    }
  }

  private synced(batch: Batch): void {
    this.syncing = false;
    const next = this.commitWaiting(this.waiting.length);
    this.answer(batch);
    this.answer(next);
  }

  private answer(batch: Batch | undefined): void {
    if (!batch) return;
    const { writes, outcomes, failure } = batch;
    if (failure && this.failure === null)
      logError(this.log, `Readings cannot be stored and are not being acknowledged: ${messageOf(failure)}`);
    if (!failure && this.failure !== null) this.log.info('Readings are being stored again');
    this.failure = failure ? messageOf(failure) : null;
    for (const [index, write] of writes.entries()) write.done(failure ?? outcomes[index]);
  }
}

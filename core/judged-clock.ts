// The machine's clock is a witness that can be wrong. This one gives the time that the other witnesses bear out: what
// is stored, the counter that nobody can set, and sensors' own times.
import type { Clock, Instant } from './clock.ts';
import { DAY, HOUR, MINUTE } from './time.ts';

/** How far ahead of this clock a sensor's time, or one that a phone typed, may be and still be taken as given. */
export const MOST_AHEAD = 5 * MINUTE;
/** Two times this close agree. */
const SLACK = 15 * MINUTE;
/** Where nothing counts the time that passed, a leap up to this long is taken for an outage. */
const LONGEST_OUTAGE = 400 * DAY;
/** Just after a start, a leap is the time server's doing. */
const SYNCS_WITHIN = 15 * MINUTE;
/** How long a clock that no sensor contradicts must hold its ground to be believed. */
const PATIENCE = { aheadWithSensors: 2 * HOUR, ahead: DAY, mostBehind: 30 * DAY };
/** A leap that was believed may still be taken back for this long, and nothing is deleted meanwhile. */
const PROBATION = 7 * DAY;
/** Earlier than this is a clock that was never set. */
const EARLIEST = Date.UTC(2020, 0);

export interface Doubt {
  since: Instant;
  /** How far the machine's clock is from the last time that was believed, carried on. */
  ahead: number;
  /** After a start the machine's may be right, as after a long outage, and is used meanwhile. */
  follows: 'machine' | 'own';
  /** The own time has run on unbroken. */
  exact: boolean;
  sensorsBack: 'machine' | 'own' | null;
}

/** What was stamped between two times is out by `shift`. */
export interface Misstamped {
  from: Instant;
  to: Instant;
  shift: number;
}

/** What must outlast a restart. */
export interface ClockMemory {
  seen: Instant;
  doubt: Doubt | null;
  /** The latest leap ahead that was believed. */
  leap: { from: Instant; to: Instant } | null;
  misstamped: Misstamped[];
}

export class JudgedClock implements Clock {
  private memory: ClockMemory;
  /** The machine's time and its counter at the last look. */
  private machineAt: Instant;
  private counted: number | undefined;
  private readonly startedAt: Instant = Number.NEGATIVE_INFINITY;

  constructor(
    private readonly machine: Clock,
    remembered: ClockMemory | null = null,
  ) {
    this.machineAt = machine.now();
    this.counted = machine.elapsed?.();
    this.memory = remembered ?? { seen: this.machineAt, doubt: null, leap: null, misstamped: [] };
    if (remembered) this.resume();
    this.startedAt = this.memory.seen;
  }

  get doubt(): Doubt | null {
    this.now();
    return this.memory.doubt;
  }

  /** Whether what is stamped now may be given another time once the doubt is settled. */
  get mayRestamp(): boolean {
    return this.doubt?.exact === false;
  }

  /** As of the last look, which costs nothing to ask for each reading. */
  get wasInDoubt(): boolean {
    return this.memory.doubt !== null;
  }

  /** Now, or the last time before the clock came into doubt. */
  get sureUntil(): Instant {
    const { doubt } = this;
    return doubt ? doubt.since - (doubt.follows === 'machine' ? doubt.ahead : 0) : this.now();
  }

  get remembered(): ClockMemory {
    this.now();
    return structuredClone(this.memory);
  }

  /** Whether old data may be deleted by its age. */
  get isSettled(): boolean {
    const { leap } = this.memory;
    return !this.doubt && !(leap && leap.to - leap.from > LONGEST_OUTAGE && this.now() - leap.to < PROBATION);
  }

  now(): Instant {
    const { memory } = this;
    const [time, counted] = [this.machine.now(), this.machine.elapsed?.()];
    const moved = time - this.machineAt;
    const passed = counted === undefined || this.counted === undefined ? null : counted - this.counted;
    [this.machineAt, this.counted] = [time, counted];
    const isJump =
      passed === null
        ? moved < -SLACK || moved > LONGEST_OUTAGE || this.hasCaughtUp()
        : Math.abs(moved - passed) > SLACK;
    if (isJump) {
      memory.seen += passed ?? 0;
      this.judge(passed !== null, true);
    } else if (memory.doubt) {
      memory.seen += moved;
      if (this.hasHeldItsGround(memory.doubt)) this.believe();
    } else {
      if (moved > DAY) memory.leap = { from: memory.seen, to: time };
      memory.seen = time;
    }
    return memory.seen;
  }

  /** Hears a sensor's own time, and returns it as this clock would have it. A gateway may share the machine's clock. */
  witness(time: Instant): Instant {
    const { doubt } = this.memory;
    if (!doubt) return time;
    const machine = this.machineAt;
    if (Math.abs(time - machine) <= SLACK) {
      doubt.sensorsBack ??= 'machine';
      return time + this.memory.seen - machine;
    }
    const own = machine - doubt.ahead;
    // After an outage, a broker's backlog starts just where the own time stands.
    if (doubt.follows === 'machine') return time;
    // After a start the own time lacks the length of the stop, which a sensor's can supply.
    const isLater = !doubt.exact && time > own && time < own + LONGEST_OUTAGE;
    if (isLater) this.moveTo(time, doubt.since);
    if (isLater || Math.abs(time - own) <= SLACK)
      Object.assign(doubt, { sensorsBack: 'own', ahead: machine - this.memory.seen });
    return time;
  }

  /** Takes the machine's clock at its word, as a person may ask. */
  believe(): void {
    const { memory, machineAt } = this;
    if (!memory.doubt) return;
    const { since, ahead } = memory.doubt;
    // Moving stamps back would mix them with the days before.
    if (ahead > 0) {
      this.moveTo(machineAt, since);
      memory.leap = { from: machineAt - ahead, to: machineAt };
    }
    memory.seen = machineAt;
    memory.doubt = null;
  }

  /** Gives what is to be put right, once. `repair` should store it. */
  takeMisstamped(repair: (span: Misstamped) => void): void {
    for (let span = this.memory.misstamped[0]; span; span = this.memory.misstamped[0]) {
      repair(span);
      this.memory.misstamped.shift();
    }
  }

  /** With no counter, a clock that was behind is back once it reads no earlier than the last time given. */
  private hasCaughtUp(): boolean {
    return (this.memory.doubt?.ahead ?? 0) < 0 && this.machineAt >= this.memory.seen - SLACK;
  }

  private hasHeldItsGround({ since, ahead, sensorsBack }: Doubt): boolean {
    if (sensorsBack === 'own' || this.machineAt < EARLIEST) return false;
    const patience =
      ahead < 0 ? Math.min(-ahead, PATIENCE.mostBehind) : PATIENCE[sensorsBack ? 'aheadWithSensors' : 'ahead'];
    return this.memory.seen - since >= patience;
  }

  private resume(): void {
    const { doubt } = this.memory;
    if (doubt) doubt.exact = false;
    this.judge(false, false);
  }

  /** The machine's clock has jumped, or the service has started. `isCounted` says that the own time is known to be right. */
  private judge(isCounted: boolean, isRunning: boolean): void {
    const { memory, machineAt } = this;
    const { doubt, leap } = memory;
    const own = doubt?.follows === 'machine' ? memory.seen - doubt.ahead : memory.seen;
    const ahead = machineAt - own;
    const isSync = memory.seen - this.startedAt < SYNCS_WITHIN;
    const mayBeOutage = doubt ? !(doubt.exact && isCounted) : !isCounted || isSync;
    if (ahead >= -SLACK && ahead <= (mayBeOutage ? LONGEST_OUTAGE : SLACK)) {
      // What was stamped on a time that lacked the stop, or on the machine's wrong one, moves along.
      if (isRunning && (doubt ? !doubt.exact && doubt.sensorsBack !== 'own' : isSync))
        this.moveTo(machineAt, doubt?.since ?? this.startedAt);
      else if (doubt?.follows === 'machine') this.moveTo(machineAt, doubt.since);
      const ran = isRunning && !doubt && isSync ? own - this.startedAt : 0;
      if (ahead > DAY) memory.leap = { from: own - ran, to: machineAt - ran };
      Object.assign(memory, { seen: machineAt, doubt: null });
    } else if (
      !doubt &&
      leap &&
      memory.seen - leap.to < PROBATION &&
      machineAt >= leap.from - SLACK &&
      machineAt < leap.to
    ) {
      // It is back in the gap that it leapt over.
      this.moveTo(machineAt, leap.to);
      memory.leap = null;
    } else if (doubt) {
      doubt.ahead = ahead;
      if (doubt.follows === 'machine' && ahead > 0) memory.seen = machineAt;
      else if (doubt.follows === 'machine') {
        this.moveTo(own, doubt.since);
        doubt.follows = 'own';
      }
    } else {
      const follows = !isRunning && ahead > 0 ? 'machine' : 'own';
      if (follows === 'machine') memory.seen = machineAt;
      memory.doubt = { since: memory.seen, ahead, follows, exact: isRunning, sensorsBack: null };
    }
  }

  /** Goes over to another time, and notes that what was stamped `since` must follow. */
  private moveTo(time: Instant, since: Instant): void {
    const { memory } = this;
    const shift = time - memory.seen;
    if (Math.abs(shift) > SLACK) memory.misstamped.push({ from: since, to: memory.seen, shift });
    if (memory.doubt) memory.doubt.since += shift;
    memory.seen = time;
  }
}

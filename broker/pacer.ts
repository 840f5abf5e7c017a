import { SECOND } from '../core/time.ts';

/** A client is flooding when this much of what it sent is being held back. */
const FLOOD = { seconds: 10, leastMessages: 10_000 };

/** Lets so many acknowledgements through each second and holds the rest back, in order, which slows the sender. */
export class Pacer {
  private windowEnds = 0;
  private passed = 0;
  private waiting: (() => void)[] = [];

  constructor(private readonly perSecond: number) {}

  /** A sender that does not wait for acknowledgements cannot be slowed, only cut off. */
  get flooded(): boolean {
    return this.waiting.length > Math.max(FLOOD.seconds * this.perSecond, FLOOD.leastMessages);
  }

  pass(release: () => void): void {
    if (this.waiting.length > 0) this.waiting.push(release);
    else if (this.hasRoom()) release();
    else {
      this.waiting.push(release);
      setTimeout(() => this.drain(), this.windowEnds - performance.now()).unref();
    }
  }

  private hasRoom(): boolean {
    if (this.passed >= this.perSecond || this.passed === 0) {
      const now = performance.now();
      if (now < this.windowEnds) return false;
      this.windowEnds = now + SECOND;
      this.passed = 0;
    }
    this.passed += 1;
    return true;
  }

  private drain(): void {
    const waiting = this.waiting;
    this.waiting = [];
    for (const release of waiting) this.pass(release);
  }
}

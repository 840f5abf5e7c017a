import { MINUTE } from './time.ts';

const MOST_TRACKED = 10_000;

/** Counts failed logins per key over a minute of real time, whatever the service's clock does. */
export class FailureLimiter {
  private readonly windows = new Map<string, { count: number; ends: number }>();

  constructor(private readonly perMinute: number) {}

  blocked(key: string): boolean {
    const window = this.windows.get(key);
    return window !== undefined && window.ends > performance.now() && window.count >= this.perMinute;
  }

  fail(key: string): void {
    const now = performance.now();
    const window = this.windows.get(key);
    if (window && window.ends > now) {
      window.count += 1;
      return;
    }
    this.windows.delete(key);
    this.windows.set(key, { count: 1, ends: now + MINUTE });
    if (this.windows.size > MOST_TRACKED) this.windows.delete(this.windows.keys().next().value as string);
  }

  forgive(key: string): void {
    this.windows.delete(key);
  }
}

/** What one login may have retained: some thousands of sensors' messages. */
const MOST_BYTES = 8 * 2 ** 20;
/** What a message costs beside its topic and payload. */
const OVERHEAD_BYTES = 400;

/** Counts what each login has the broker retain, so that none can fill the memory. */
export class RetainedBudget {
  private readonly byTopic = new Map<string, { user: string; bytes: number }>();
  private readonly byUser = new Map<string, number>();

  /** Whether the message may be retained. An empty one takes the topic's away, and always may. */
  admit(user: string, topic: string, payloadBytes: number): boolean {
    const old = this.byTopic.get(topic);
    const bytes = payloadBytes > 0 ? payloadBytes + topic.length + OVERHEAD_BYTES : 0;
    if (this.used(user) - (old?.user === user ? old.bytes : 0) + bytes > MOST_BYTES) return false;
    if (old) this.byUser.set(old.user, this.used(old.user) - old.bytes);
    this.byUser.set(user, this.used(user) + bytes);
    if (bytes > 0) this.byTopic.set(topic, { user, bytes });
    else this.byTopic.delete(topic);
    return true;
  }

  private used(user: string): number {
    return this.byUser.get(user) ?? 0;
  }
}

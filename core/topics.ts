export const nativeTopic = (vessel: string, leaf: 'level' | 'heat' | 'state' = 'level'): string =>
  `silowatch/${vessel}/${leaf}`;

export const hasWildcard = (filter: string): boolean => /[+#]/.test(filter);

export function isTopicFilter(filter: string): boolean {
  const levels = filter.split('/');
  const valid = (level: string, index: number): boolean =>
    !hasWildcard(level) || level === '+' || (level === '#' && index === levels.length - 1);
  return filter !== '' && !filter.includes('\0') && levels.every(valid);
}

/** Whether all that `topic` names lies within `filter`. `topic` may itself be a filter. */
export function topicWithin(filter: string, topic: string): boolean {
  if (filter === topic) return true;
  const wanted = filter.split('/');
  const given = topic.split('/');
  // MQTT-4.7.2-1: a leading wildcard does not reach $SYS.
  if (topic.startsWith('$') && hasWildcard(wanted[0] ?? '')) return false;
  for (const [index, level] of wanted.entries()) {
    if (level === '#') return true;
    const actual = given[index];
    if (actual === undefined || actual === '#' || (level !== '+' && level !== actual)) return false;
  }
  return wanted.length === given.length;
}

export interface Message {
  topic: string;
  payload: Buffer;
  /** A stored copy that a broker replays to a new subscriber; its age is unknown. */
  retained?: boolean;
  /** Names this very transmission (client and packet id), so that a resend can be recognised. */
  transmission?: string;
  /** The sender says it may have sent this before. */
  resent?: boolean;
  /** Limits the vessels that this sender may report for. */
  onlyFor?: ReadonlySet<string>;
  /** The sender may not use this topic. Nothing is stored, but the refusal keeps its turn among the answers. */
  refused?: boolean;
}

/** Takes a message and calls back once it is on disk, in the order in which messages were handed over. */
export type MessageSink = (message: Message, saved: (error?: Error) => void) => void;

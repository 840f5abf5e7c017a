import { SECOND } from '../core/time.ts';

/** After this a notice counts as not taken, and is tried again. */
export const ANSWER_TIMEOUT = 10 * SECOND;

/** A broker as the service uses it to speak. */
export interface Publisher {
  /** Keeps a message for whoever subscribes later. An empty payload removes it. */
  retain(topic: string, payload: string): void;
  /** Resolves, with what was answered, only once somebody has taken the message. */
  deliver(topic: string, payload: string): Promise<string>;
}

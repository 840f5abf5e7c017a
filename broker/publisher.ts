/** A broker as the service uses it to speak. */
export interface Publisher {
  /** Keeps a message for whoever subscribes later. An empty payload removes it. */
  retain(topic: string, payload: string): void;
  /** Resolves, with what was answered, only once somebody has taken the message. */
  deliver(topic: string, payload: string): Promise<string>;
}

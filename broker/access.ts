import type { Config } from '../core/config/model.ts';
import { sameSecret } from '../core/secrets.ts';
import { topicWithin } from '../core/topics.ts';

export interface Rights {
  /** Empty for an anonymous client. */
  username: string;
  password: string;
  publish: readonly string[] | undefined;
  subscribe: readonly string[];
  vessels: ReadonlySet<string> | undefined;
}

const STATE_TOPIC = /^silowatch\/[^/]+\/state$/;

/** Who may connect, publish and subscribe. */
export class Access {
  private readonly users = new Map<string, Rights>();
  private readonly readable: string[];
  private readonly serviceTopics: Set<string>;
  private readonly discoveryPrefix: string | undefined;

  constructor({ mqtt, suppliers }: Config) {
    for (const { username, password, topics, subscribe, vessels } of mqtt.users) {
      this.users.set(username, {
        username,
        password,
        publish: topics,
        subscribe,
        vessels: vessels && new Set(vessels),
      });
    }
    if (mqtt.allowAnonymous)
      this.users.set('', { username: '', password: '', publish: undefined, subscribe: [], vessels: undefined });
    this.readable = [...new Set(mqtt.users.flatMap((user) => user.subscribe))];
    this.serviceTopics = new Set([...suppliers.values()].flatMap((supplier) => supplier.mqttTopic ?? []));
    this.discoveryPrefix = mqtt.homeAssistant && `${mqtt.homeAssistant.prefix}/sensor/silowatch_`;
  }

  knows(username: string): boolean {
    return this.users.has(username);
  }

  /** Also how a connected client's rights are renewed after a reload: none if its password has changed. */
  signIn(username = '', password: Buffer | string = ''): Rights | undefined {
    const rights = this.users.get(username);
    return sameSecret(username === '' ? '' : password, rights?.password ?? '') ? rights : undefined;
  }

  /** Only the service speaks on order, state and `$` topics, or a sensor could forge an order. */
  mayPublish(rights: Rights, topic: string): boolean {
    if (topic.startsWith('$') || this.serviceTopics.has(topic) || STATE_TOPIC.test(topic)) return false;
    if (this.discoveryPrefix && topic.startsWith(this.discoveryPrefix)) return false;
    return rights.publish?.some((filter) => topicWithin(filter, topic)) ?? true;
  }

  hasReader(topic: string): boolean {
    return this.readable.some((filter) => topicWithin(filter, topic));
  }

  mayRead(rights: Rights, topic: string): boolean {
    return rights.subscribe.some((filter) => topicWithin(filter, topic));
  }
}

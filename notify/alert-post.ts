import type { Gateway } from '../core/config/alerts.ts';
import type { User } from '../core/model/people.ts';
import { joinTexts, type Language, untranslated } from '../core/text.ts';
import type { Context } from '../store/context.ts';
import { endpointKey } from '../store/notices/endpoints.ts';
import type { Content, NewNotice, Notice } from '../store/notices/outbox.ts';
import { type Occasion, pageOf, type Wording, wordingOf } from './alert-wording.ts';
import { type Matter, type Person, turnOf } from './audience.ts';
import * as say from './phrases.ts';
import type { PushMessage } from './push.ts';

type Destination = Pick<NewNotice, 'channel' | 'to' | 'target'>;
type EventMaker = (wording: Wording, matters: Matter[]) => object;

/** A phone shows about this many. They keep a push message well under the 4 kB that every service must take. */
const MOST_LINES_SHOWN = 3;
const MOST_CHARACTERS_A_LINE = 200;

const shortened = (text: string): string =>
  text.length > MOST_CHARACTERS_A_LINE ? `${[...text].slice(0, MOST_CHARACTERS_A_LINE - 1).join('')}…` : text;

const seriousFirst = (a: Matter, b: Matter): number =>
  Number(b.threatensHeat) - Number(a.threatensHeat) ||
  (a.days ?? Number.MAX_VALUE) - (b.days ?? Number.MAX_VALUE) ||
  Number(b.alert.severity === 'critical') - Number(a.alert.severity === 'critical');

function shortText({ lines }: Wording, language: Language): string {
  const shown = lines.slice(0, MOST_LINES_SHOWN).map((line) => shortened(line[language]));
  const more = lines.length - shown.length;
  return [...shown, ...(more > 0 ? [say.andMore({ count: more })[language]] : [])].join('\n');
}

/** Queues alerts for addresses, people and gateways, each in its own form. One serves one round of the announcer. */
export class AlertPost {
  private waiting: Notice[] | undefined;

  constructor(
    private readonly context: Context,
    private readonly pagesUrl: string,
  ) {}

  toAddresses(to: string[], occasion: Occasion, matters: Matter[], language = this.context.config.language): void {
    if (this.context.config.mail && to.length > 0) this.queue({ channel: 'email', to }, language, occasion, matters);
  }

  toChat(gateway: Gateway, occasion: Occasion, matters: Matter[]): void {
    this.toGateway(gateway, null, gateway.language ?? this.context.config.language, occasion, matters);
  }

  /** A text message costs money and makes a noise, so it is kept for waking somebody. */
  toPerson({ user, email, devices, sms }: Person, occasion: Occasion, matters: Matter[], waking: boolean): void {
    const language = user.contact.language ?? this.context.config.language;
    if (email) this.queue({ channel: 'email', to: [email] }, language, occasion, matters);
    for (const device of devices) {
      const destination: Destination = {
        channel: 'push',
        to: [`${user.name} (${device.name})`],
        target: String(device.id),
      };
      this.queue(destination, language, occasion, matters, this.pushMessage(user, language, occasion, waking));
    }
    for (const gateway of waking ? sms : []) this.toGateway(gateway, user, language, occasion, matters);
  }

  private pushMessage(user: User, language: Language, occasion: Occasion, waking: boolean): EventMaker {
    return (wording, matters): PushMessage => {
      const ids = matters.map(({ alert }) => alert.id);
      // Nobody should acknowledge what the notification has not shown them.
      const mayAcknowledge = turnOf(user) !== null && ids.length > 0 && ids.length <= MOST_LINES_SHOWN;
      const usualTitle = ids.length === 1 && occasion !== 'digest' ? untranslated('silowatch') : wording.headline;
      return {
        title: (waking && occasion !== 'test' ? say.heatAtRisk() : usualTitle)[language],
        body: shortText(wording, language),
        page: wording.page,
        tag: occasion === 'digest' ? occasion : wording.page,
        threatensHeat: waking,
        acknowledge: mayAcknowledge ? { label: say.acknowledge()[language], ids } : null,
      };
    };
  }

  private toGateway(
    gateway: Gateway,
    user: User | null,
    language: Language,
    occasion: Occasion,
    matters: Matter[],
  ): void {
    const { context, pagesUrl } = this;
    if (context.endpoints.isGone(gateway)) return;
    const { host } = new URL(gateway.url);
    const to = [user ? `${user.name} (${host})` : host];
    this.queue(
      { channel: 'webhook', to, target: endpointKey(gateway) },
      language,
      occasion,
      matters,
      (wording, told) => ({
        to: user && { name: user.name, phone: user.contact.phone },
        language,
        text: shortText(wording, language),
        link: `${pagesUrl}/${wording.page}`,
        alerts: told.map(({ alert, threatensHeat }) => ({
          id: alert.id,
          kind: alert.kind,
          severity: alert.severity,
          threatensHeat,
          vessel: alert.vessel,
          text: alert.text[language],
          link: `${pagesUrl}/${pageOf(context, alert)}`,
        })),
      }),
    );
  }

  private queue(
    destination: Destination,
    language: Language,
    occasion: Occasion,
    given: Matter[],
    event?: EventMaker,
  ): void {
    const { outbox, clock } = this.context;
    const matters = (occasion === 'repeated' ? this.notYetWaiting(destination, given) : [...given]).sort(seriousFirst);
    if (matters.length === 0 && occasion !== 'test') return;
    const wording = wordingOf(this.context, occasion, matters, this.pagesUrl);
    const content: Content = {
      subject: joinTexts([untranslated('[silowatch]'), wording.headline]),
      body: wording.body,
      language,
      event: event && { type: `alert.${occasion}`, data: event(wording, matters) },
      remindsOf: occasion === 'repeated' ? matters.map(({ alert }) => alert.id) : undefined,
    };
    outbox.queue({ ...destination, purpose: 'alert', order: null, content, link: null }, clock.now());
  }

  /** While a channel is down its reminders must not pile up, to arrive all at once. */
  private notYetWaiting({ channel, to, target }: Destination, matters: Matter[]): Matter[] {
    this.waiting ??= this.context.outbox.queued();
    const waitingIds = this.waiting
      .filter((notice) => notice.channel === channel && notice.target === target && notice.to.join() === to.join())
      .flatMap(({ content }) => content?.remindsOf ?? []);
    return matters.filter(({ alert }) => !waitingIds.includes(alert.id));
  }
}

import { lastDayOf } from '../../core/config/contract-on.ts';
import { type Config, contractName, contractOf, polledPoints, type Vessel } from '../../core/config/model.ts';
import type { Supplier } from '../../core/config/supplier.ts';
import type { User } from '../../core/model/people.ts';
import { isDip } from '../../core/model/readings.ts';
import { type Text, untranslated } from '../../core/text.ts';
import { dayOf } from '../../core/time.ts';
import { isReachable, personOf, turnOf } from '../../notify/audience.ts';
import { hasAnswered } from '../../notify/heartbeat.ts';
import type { Services } from '../services.ts';
import * as say from './checklist-phrases.ts';
import { mailWasTested } from './trials.ts';

export type StepName = 'town' | 'vessel' | 'sensor' | 'contract' | 'mail' | 'told' | 'heartbeat';

export interface Step {
  step: StepName;
  /** `unproven` is filled in but not yet seen to work. Only `done` is shown green. */
  state: 'done' | 'unproven' | 'missing';
  text: Text;
  /** The vessel or contract to go to, where one is at fault. */
  about: string | null;
}

type Finding = Omit<Step, 'step'>;

/** Dips may have been entered after a sensor's last message. */
const READINGS_LOOKED_AT = 20;

const done = (text: Text): Finding => ({ state: 'done', text, about: null });
const missing = (text: Text, about: string | null = null): Finding => ({ state: 'missing', text, about });
const unproven = (text: Text, about: string | null = null): Finding => ({ state: 'unproven', text, about });

function town({ context: { config } }: Services): Finding {
  if (!config.organisation) return missing(say.noTown());
  const heated = [...config.vessels.values()].filter(({ usage }) => usage === 'heating');
  const stations =
    heated.length > 0 || config.contracts.size > 0 ? heated.map(({ station }) => station) : [config.weather];
  if (stations.some(({ normals, openMeteo }) => !normals && !openMeteo)) return missing(say.noClimate());
  return done(untranslated(config.organisation.name));
}

function vessel({ context: { config } }: Services): Finding {
  return config.vessels.size === 0 ? missing(say.noVessel()) : done(say.vessels({ count: config.vessels.size }));
}

function sensor({ context, outlooks }: Services): Finding {
  const { config, readings, clock } = context;
  if (config.vessels.size === 0) return missing(say.noLevel());
  const polled = new Set(polledPoints(config).map((point) => point.vessel));
  const hasLevel = (each: Vessel): boolean =>
    (outlooks.cached(each.id)?.level ?? outlooks.assess(each, clock.now()).level) !== null;
  const hasSpoken = ({ id }: Vessel): boolean =>
    readings
      .newest(id, READINGS_LOOKED_AT)
      .some(({ source, value }) => value !== null && !isDip(source) && source !== 'import');
  for (const each of config.vessels.values()) {
    const wired = each.sensor.topic !== undefined || polled.has(each.id);
    if (wired && !(hasSpoken(each) && hasLevel(each))) return unproven(say.sensorUnheard({ name: each.name }), each.id);
    if (!hasLevel(each)) return missing(say.noLevelFor({ name: each.name }), each.id);
  }
  return done(say.allHaveLevels({ count: config.vessels.size }));
}

export const hasOwnChannel = (supplier: Supplier): boolean =>
  supplier.webhook !== undefined || supplier.mqttTopic !== undefined;

function orderedFrom(config: Config): Supplier[] {
  const contracts = new Set([...config.vessels.values()].map((each) => contractOf(config, each)));
  return [...contracts].flatMap((each) => config.suppliers.get(each?.supplier ?? '') ?? []);
}

function contract({ context: { config, clock } }: Services): Finding {
  if (config.contracts.size === 0) return missing(say.noContract());
  const today = dayOf(clock.now(), config.timezone);
  for (const each of config.vessels.values()) {
    const terms = contractOf(config, each);
    if (each.mode === 'watch') continue;
    if (!terms) return missing(say.notCovered({ name: each.name }), each.id);
    const outside = today < (terms.start ?? today) || today > (lastDayOf(terms) ?? today);
    if (outside) return unproven(say.notInForce({ name: contractName(terms) }));
  }
  const unreachable = orderedFrom(config).find((each) => each.email.length === 0 && !hasOwnChannel(each));
  if (unreachable) return missing(say.supplierUnreachable({ name: unreachable.name }));
  return done(say.contracts({ count: config.contracts.size }));
}

function mail({ context }: Services): Finding {
  const settings = context.config.mail;
  if (!settings) return missing(say.noMail());
  return mailWasTested(context, settings) ? done(say.mailWorks({ from: settings.from })) : unproven(say.mailUntested());
}

const isOnCallForEverySite = (user: User): boolean =>
  turnOf(user) !== null && user.limits === null && user.contact.sites.length === 0 && user.contact.severity !== 'none';

function told({ context }: Services): Finding {
  const { config, users } = context;
  const vessels = [...config.vessels.values()];
  const everySiteHasSomebody = vessels.length > 0 && vessels.every(({ site }) => site.maintenance.length > 0);
  const onCall = users.all().filter(isOnCallForEverySite);
  const names = [
    ...(config.mail ? config.maintenance : []),
    ...onCall.filter((user) => isReachable(personOf(context, user))).map(({ name }) => name),
  ];
  if (names.length > 0) return done(untranslated(names.join(', ')));
  if (config.mail) return everySiteHasSomebody ? done(say.toldBySite()) : missing(say.nobodyTold());
  const hasAddresses =
    config.maintenance.length > 0 || everySiteHasSomebody || onCall.some(({ contact }) => contact.email);
  return hasAddresses ? unproven(say.toldNeedsMail()) : missing(say.nobodyTold());
}

function heartbeat({ context }: Services): Finding {
  const { heartbeat: monitor, alerts, mail: server } = context.config;
  if (monitor)
    return hasAnswered(context, monitor.url)
      ? done(untranslated(new URL(monitor.url).host))
      : unproven(say.monitorUntested());
  return server && alerts.weeklyMail?.length ? unproven(say.weeklyOnly()) : missing(say.noMonitor());
}

const CHECKS: Record<StepName, (services: Services) => Finding> = {
  town,
  vessel,
  sensor,
  contract,
  mail,
  told,
  heartbeat,
};

/** What a first order still needs, judged on the config in force and on what has really arrived. */
export function checklistOf(services: Services): Step[] {
  const { vessels, contracts } = services.context.config;
  const kinds = [...contracts.values()].map(({ kind }) => kind);
  const needsNoVessel = vessels.size === 0 && kinds.length > 0 && !kinds.includes('supply');
  return (Object.keys(CHECKS) as StepName[])
    .filter((step) => !(needsNoVessel && (step === 'vessel' || step === 'sensor')))
    .map((step) => ({ step, ...CHECKS[step](services) }));
}

import type { Gateway } from '../core/config/alerts.ts';
import { keeperOn } from '../core/config/contract-on.ts';
import { type Config, contractOf } from '../core/config/model.ts';
import type { Supplier } from '../core/config/supplier.ts';
import { ALERT_KINDS, type AlertKind, type AlertTraits, KEEPERS_KINDS } from '../core/model/alert-kinds.ts';
import { type Belonging, isWithin } from '../core/model/limits.ts';
import type { Device, Role, User } from '../core/model/people.ts';
import { type Day, dayOf, isoDay } from '../core/time.ts';
import type { Context } from '../store/context.ts';
import type { Alert } from '../store/notices/alerts.ts';

/** An alert with what decides who hears of it. */
export interface Matter {
  alert: Alert;
  belonging: Belonging;
  /** The supplier that looks after this, if one does. */
  keeper: Supplier | undefined;
  threatensHeat: boolean;
  /** How long its vessel's stock lasts if use is high. */
  days: number | null;
}

/** A user with the ways in which they can be reached today. */
export interface Person {
  user: User;
  email: string | null;
  devices: Device[];
  /** The gateways that can text them. */
  sms: Gateway[];
}

const ROLES_TOLD: Record<AlertTraits['audience'], readonly Role[]> = {
  keepers: ['viewer', 'maintenance', 'manager', 'admin'],
  site: ['viewer', 'maintenance', 'manager', 'admin'],
  managers: ['manager', 'admin'],
  admins: ['admin'],
};

const CHORES: readonly AlertKind[] = ['dip-wanted', 'low-battery'];

/** A viewer cannot acknowledge an alert, and so is never woken for one. */
const TURN_BY_ROLE: Partial<Record<Role, number>> = { supplier: 1, maintenance: 1, manager: 2, admin: 3 };

/** An order's alert goes with the order, which stays with the site and contract that it was placed for. */
export function belongingOf({ config, orders }: Context, alert: Alert): Belonging {
  const order = alert.order === null ? undefined : orders.get(alert.order);
  if (order) return { site: order.place.site, contract: order.contract };
  if (alert.vessel === null) return { site: null, contract: alert.contract };
  const vessel = config.vessels.get(alert.vessel);
  return { site: vessel?.site.id, contract: vessel?.contract };
}

/** The id of the supplier that manages the alert's vessel, where the alert is about its stock or sensor. */
export function keeperOf({ config, clock }: Context, alert: Alert): string | undefined {
  const vessel = config.vessels.get(alert.vessel ?? '');
  if (!vessel || !KEEPERS_KINDS.includes(alert.kind)) return undefined;
  return keeperOn(contractOf(config, vessel), dayOf(clock.now(), config.timezone));
}

/** The town is spared a chore that is the supplier's, as long as the supplier has an address to be told at. */
export const isSuppliersChore = ({ alert, keeper, threatensHeat }: Matter): boolean =>
  CHORES.includes(alert.kind) && !threatensHeat && (keeper?.email.length ?? 0) > 0;

export function personOf({ config, devices, endpoints }: Context, user: User): Person {
  const { email, phone } = user.contact;
  return {
    user,
    email: config.mail ? email : null,
    devices: devices.ofUser(user.name),
    sms: phone ? config.alerts.webhooks.filter((each) => each.kind === 'sms' && !endpoints.isGone(each)) : [],
  };
}

export const isReachable = ({ email, devices, sms }: Person): boolean =>
  email !== null || devices.length > 0 || sms.length > 0;

export const isAway = ({ contact: { awayUntil } }: User, today: Day): boolean =>
  awayUntil !== undefined && isoDay(today) <= awayUntil;

/** Null for somebody who is never woken. */
export function turnOf({ role, contact }: User): number | null {
  const usual = TURN_BY_ROLE[role];
  return usual === undefined ? null : (contact.turn ?? usual);
}

const isSeriousEnough = (least: string, { alert, threatensHeat }: Matter): boolean =>
  least === 'warning' || (least === 'critical' && (threatensHeat || alert.severity === 'critical'));

/** Whether the user can act on it, may see it, and has chosen to hear of it. */
export function wants({ role, supplier, limits, contact }: User, matter: Matter): boolean {
  const { site } = matter.belonging;
  const isConcerned =
    role === 'supplier'
      ? matter.keeper?.id === supplier
      : ROLES_TOLD[ALERT_KINDS[matter.alert.kind].audience].includes(role) && !isSuppliersChore(matter);
  return (
    isConcerned &&
    isWithin(limits, matter.belonging) &&
    (contact.sites.length === 0 || !site || contact.sites.includes(site)) &&
    isSeriousEnough(contact.severity, matter)
  );
}

/** A chat for some sites may be another town's, so it hears of nothing that is not about them. */
export function chatWants({ kind, sites, severity }: Gateway, matter: Matter): boolean {
  return (
    kind === 'chat' &&
    ALERT_KINDS[matter.alert.kind].audience !== 'admins' &&
    (sites.length === 0 || isWithin({ sites, contracts: [] }, matter.belonging)) &&
    isSeriousEnough(severity, matter)
  );
}

/** The config's `maintenance` addresses for an alert. They get every kind. */
export function listedFor(config: Config, { vessel }: Alert): string[] {
  return [...new Set([...config.maintenance, ...(config.vessels.get(vessel ?? '')?.site.maintenance ?? [])])];
}

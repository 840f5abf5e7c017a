import { z } from 'zod';
import { keeperOn } from '../../core/config/contract-on.ts';
import * as field from '../../core/config/fields.ts';
import { contractOf } from '../../core/config/model.ts';
import { conflict, found, invalid, invalidField } from '../../core/errors.ts';
import { isWithin } from '../../core/model/limits.ts';
import { type Contact, type Device, TURNS, type User, WANTED_SEVERITIES } from '../../core/model/people.ts';
import { dayOf } from '../../core/time.ts';
import { areUsableKeys, isPushService } from '../../notify/push.ts';
import type { Context } from '../../store/context.ts';
import { checkedIds } from './grants.ts';
import * as say from './phrases.ts';

/** RFC 5321, 4.5.3.1. */
const LONGEST_ADDRESS = 254;
const MOST_DEVICES = 10;

/** What users may set for themselves. A key that is left out stays as it is. */
export const ownContactSchema = z
  .strictObject({
    email: z.string().trim().nullable(),
    phone: z.string().trim().nullable(),
    language: field.language.nullable(),
    sites: z.array(z.string()),
    severity: z.enum(WANTED_SEVERITIES),
    digest: z.boolean(),
    awayUntil: z.iso.date().nullable(),
  })
  .partial();

/** Who is woken first is for an admin to say. */
export const contactSchema = ownContactSchema.extend({ turn: z.number().int().min(1).max(TURNS.length).nullish() });

export type ContactChange = z.output<typeof contactSchema>;

function checkedEmail(email: string | null): string | null {
  if (!email) return null;
  if (email.length > LONGEST_ADDRESS || !field.email.safeParse(email).success || /[\p{Cc}():\\]/u.test(email))
    throw invalidField('contact.email', say.badEmail());
  return email;
}

/** Kept as gateways take it: digits, with any + but no spaces. E.164 allows fifteen. */
function checkedPhone(phone: string | null): string | null {
  if (!phone) return null;
  const digits = phone.replace(/[\s().-]/g, '');
  if (!/^\+?\d{6,15}$/.test(digits)) throw invalidField('contact.phone', say.badPhone());
  return digits;
}

/** The sites that a user can choose to hear about, by id, with their names. */
export function sitesOf({ config, clock }: Context, { role, supplier, limits }: User): Map<string, string> {
  const today = dayOf(clock.now(), config.timezone);
  const own = [...config.vessels.values()].filter((vessel) =>
    role === 'supplier'
      ? keeperOn(contractOf(config, vessel), today) === supplier
      : isWithin(limits, { site: vessel.site.id, contract: vessel.contract }),
  );
  return new Map(own.map(({ site }) => [site.id, site.name]));
}

export function changeContact(context: Context, user: User, change: ContactChange, actor: string): void {
  const { users, ledger } = context;
  const given = Object.fromEntries(Object.entries(change).filter(([, value]) => value !== undefined));
  const asked: Contact = { ...user.contact, ...given };
  const sites = sitesOf(context, user);
  const contact: Contact = {
    ...asked,
    awayUntil: asked.awayUntil ?? undefined,
    email: checkedEmail(asked.email),
    phone: checkedPhone(asked.phone),
    sites: checkedIds(asked.sites, (id) => sites.has(id), user.contact.sites, 'site'),
  };
  if (JSON.stringify(contact) === JSON.stringify(user.contact)) return;
  users.setContact(user.name, contact);
  // The audit trail is for ever, so it says that the address changed and does not keep it.
  const detail = { severity: contact.severity, sites: contact.sites, turn: contact.turn, awayUntil: contact.awayUntil };
  ledger.record(actor, `user:${user.name}`, 'contact-changed', say.contactChanged({ name: user.name }), { detail });
}

export function addDevice(context: Context, user: User, given: Omit<Device, 'id' | 'user' | 'createdAt'>): Device {
  const { devices, alerts, ledger, config, clock } = context;
  if (!isPushService(given.endpoint, config.alerts.pushServices)) throw invalid(say.unknownPushService());
  if (!areUsableKeys(given)) throw invalid(say.badPushKeys());
  const others = devices.ofUser(user.name).filter(({ endpoint }) => endpoint !== given.endpoint);
  if (others.length >= MOST_DEVICES) throw conflict(say.tooManyDevices({ count: MOST_DEVICES }));
  alerts.set('recipient-refused', { topic: `user:${user.name}` }, null);
  ledger.record(user.name, `user:${user.name}`, 'device-added', say.deviceAdded({ device: given.name }));
  return devices.add({ ...given, user: user.name, createdAt: clock.now() });
}

export function removeDevice({ devices, alerts, ledger }: Context, user: User, id: number): void {
  const device = found(
    devices.ofUser(user.name).find((each) => each.id === id),
    id,
  );
  devices.remove(id);
  alerts.set('recipient-refused', { topic: String(id) }, null);
  ledger.record(user.name, `user:${user.name}`, 'device-removed', say.deviceRemoved({ device: device.name }));
}

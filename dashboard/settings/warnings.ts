// What a change of the settings would do that its author may not expect.
import type { Config, Vessel } from '../../core/config/model.ts';
import { unitLabel } from '../../core/model/units.ts';
import type { Text } from '../../core/text.ts';
import type { Context } from '../../store/context.ts';
import * as say from './warning-phrases.ts';

export interface Warning {
  /** One that a change could name, such as `['vessels', 'school', 'annualUse']`. */
  path: string[];
  text: Text;
}

/** Vessels that have left the config. One that is added with such an id takes over what is stored under it. */
export function formerVessels({ config, levels, orders }: Context): string[] {
  const known = new Set([...levels.known().map(({ vessel }) => vessel), ...orders.vesselsWithOpenOrder()]);
  return [...known].filter((id) => !config.vessels.has(id));
}

/** The doubts that the running config does not have, so that an old one does not hold up every other change. */
export function newDoubts({ config }: Context, next: Config): Config['doubts'] {
  const known = new Set(config.doubts.map(({ text }) => text.en));
  return next.doubts.filter(({ text }) => !known.has(text.en));
}

function ofOpenOrders({ config, orders }: Context, next: Config): Warning[] {
  return [...orders.openOutlines().keys()].flatMap((id): Warning[] => {
    const [before, after] = [config.vessels.get(id), next.vessels.get(id)];
    const order = before && before.contract !== after?.contract ? orders.openFor(id) : undefined;
    if (!before || !order) return [];
    const text = say.orderStaysOpen({ number: order.number, name: before.name, supplier: order.supplier.name });
    return [{ path: after ? ['vessels', id, 'contract'] : ['vessels', id], text }];
  });
}

function ofUnit(before: Vessel, after: Vessel): Warning[] {
  if (before.unit === after.unit) return [];
  const amounts = ['capacity', 'annualUse', 'unusable', 'burnPerHour'] as const;
  const units = { unit: unitLabel(after.unit), was: unitLabel(before.unit) };
  return amounts.flatMap((key) => {
    const value = after[key];
    const path = ['vessels', after.id, key];
    return value && value === before[key] ? [{ path, text: say.sameFigure({ value, ...units }) }] : [];
  });
}

function ofCaretakers({ users }: Context, before: Vessel, after: Vessel): Warning[] {
  if (before.site.id === after.site.id) return [];
  const loses = (sites: string[] = []): boolean => sites.includes(before.site.id) && !sites.includes(after.site.id);
  const names = users
    .all()
    .filter(({ limits, contact }) => loses(limits?.sites) || loses(contact.sites))
    .map(({ name }) => name);
  const text = say.leavesCaretakers({ name: after.name, users: names.join(', ') });
  return names.length > 0 ? [{ path: ['vessels', after.id, 'site'], text }] : [];
}

/** Beside the doubts about `next` itself: what follows from going over to it. */
export function consequencesOf(context: Context, next: Config): Warning[] {
  const former = new Set(formerVessels(context));
  const ofVessels = [...next.vessels.values()].flatMap((after): Warning[] => {
    const before = context.config.vessels.get(after.id);
    if (before) return [...ofUnit(before, after), ...ofCaretakers(context, before, after)];
    return former.has(after.id) ? [{ path: ['vessels', after.id], text: say.inherits({ name: after.name }) }] : [];
  });
  return [...ofOpenOrders(context, next), ...ofVessels];
}

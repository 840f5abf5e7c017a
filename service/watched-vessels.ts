import { phrase } from '../core/text.ts';
import type { Context } from '../store/context.ts';

const MOST_NAMED = 20;
const WATCHED = 'watched-vessels';
const DROPPED = 'dropped-vessels';

const noLongerWatched = phrase(
  '{count:plural:# vessel is|# vessels are} no longer in the config: {names}. Nothing is watched or ordered there.',
  '{count:plural:# depósito ya no está|# depósitos ya no están} en la configuración: {names}. Allí ya no se vigila ni se pide nada.',
  '{count:plural:# dipòsit ja no és|# dipòsits ja no són} a la configuració: {names}. Ja no s’hi vigila ni s’hi demana res.',
);

function describe(ids: readonly string[]): ReturnType<typeof noLongerWatched> {
  const names = [...ids.slice(0, MOST_NAMED), ...(ids.length > MOST_NAMED ? ['…'] : [])].join(', ');
  return noLongerWatched({ count: ids.length, names });
}

/**
 * Tells of vessels that have left the config since it was last read, at a reload or a start. Those in `removing` were
 * removed on purpose, and only go into the audit trail. The alert closes when they are all back, or is acknowledged.
 */
export function announceDroppedVessels(context: Context, actor: string, removing: readonly string[]): void {
  const { config, meta, alerts, ledger, log } = context;
  const isGone = (id: string): boolean => !config.vessels.has(id);
  const gone = meta.get<string[]>(WATCHED, []).filter(isGone);
  meta.set(WATCHED, [...config.vessels.keys()]);
  if (gone.length > 0) {
    log.warn(describe(gone).en);
    ledger.record(actor, 'config', 'vessels-dropped', describe(gone), { detail: gone });
  }

  const unexpected = gone.filter((id) => !removing.includes(id));
  const earlier = alerts.openOfKind('vessels-dropped').length > 0 ? meta.get<string[]>(DROPPED, []) : [];
  const dropped = [...earlier.filter(isGone), ...unexpected];
  if (unexpected.length > 0 || dropped.length === 0) alerts.set('vessels-dropped', {}, null);
  if (unexpected.length > 0) alerts.set('vessels-dropped', {}, describe(dropped));
  meta.set(DROPPED, dropped);
}

// A note is stored on this device first, and then sent. Its key lets it be sent again until an answer comes.

import type { DeliveryView } from '../../views/deliveries.ts';
import type { Wire } from '../../wire.ts';
import { type ApiError, NO_ANSWER, send, withQuery } from '../api.ts';
import { refresh, state, toast } from '../state.ts';
import { t } from '../words/index.ts';
import { type NoteBody, type NoteTarget, storage, type WaitingNote } from './storage.ts';

/** With one bar of coverage a request may hang for minutes, and the driver need not watch it. */
const PATIENCE_MS = 10_000;
const KEY_BYTES = 16;

/** These say "not now": no coverage, a sign-in that has run out, or a service that is busy or restarting. */
const isPassing = ({ status = NO_ANSWER }: Partial<ApiError>): boolean =>
  [NO_ANSWER, 401, 403, 429].includes(status) || status >= 500;

const underWay = new Set<string>();

export const upload = (
  under: string,
  id: number,
  kind: string | undefined,
  file: File,
  key?: string,
): Promise<unknown> => send(withQuery(`${under}/deliveries/${id}/attachments`, { kind, name: file.name, key }), file);

async function keep(waiting: WaitingNote): Promise<void> {
  await (await storage()).put('notes', waiting);
}

export async function discard(key: string): Promise<void> {
  await (await storage()).delete('notes', key);
  refresh();
}

const writerFor = ({ path }: NoteTarget): string | null =>
  path.startsWith('/link/') ? null : (state.session?.who?.name ?? state.lastUser);

/** Those of whoever uses the page now. Sent under another's sign-in, a driver's note could pass for the site's. */
export async function waitingNotes(): Promise<WaitingNote[]> {
  return (await (await storage()).getAll('notes')).filter(({ by, target }) => by === writerFor(target));
}

/** Sends the files one by one. A file that is refused stays, with the reason, and does not hold up the others. */
async function sendFiles(waiting: WaitingNote, delivery: number): Promise<void> {
  const refused: WaitingNote['files'] = [];
  const reasons: string[] = [];
  for (const [index, each] of waiting.files.entries()) {
    await keep({ ...waiting, delivery, files: [...refused, ...waiting.files.slice(index)] }).catch(() => {});
    await upload(waiting.target.filesUnder ?? '', delivery, each.kind, each.file, waiting.key).catch(
      (error: ApiError) => {
        if (isPassing(error)) throw error;
        refused.push(each);
        reasons.push(`${each.file.name}: ${error.message}`);
      },
    );
  }
  const done =
    refused.length === 0
      ? discard(waiting.key)
      : keep({ ...waiting, delivery, files: refused, refusal: reasons.join('\n') });
  await done.catch(() => {});
}

async function transmit(waiting: WaitingNote): Promise<Wire<DeliveryView>> {
  const { key, target, note } = waiting;
  underWay.add(key);
  try {
    const delivery = await send<DeliveryView>(target.path, { ...note, key });
    await sendFiles(waiting, delivery.id);
    return delivery;
  } finally {
    underWay.delete(key);
  }
}

/** Null if the note has to wait on this device. A refusal is thrown, and then nothing is kept. */
export async function sendOrKeep(
  target: NoteTarget,
  note: NoteBody,
  files: WaitingNote['files'],
): Promise<Wire<DeliveryView> | null> {
  const key = [...crypto.getRandomValues(new Uint8Array(KEY_BYTES))].map((byte) => byte.toString(36)).join('');
  const waiting = { key, by: writerFor(target), target, note, files };
  const isKept = await keep(waiting).then(
    () => true,
    () => false,
  );
  if (!isKept) return transmit(waiting);
  try {
    return await Promise.race([
      transmit(waiting),
      new Promise<null>((resolve) => setTimeout(resolve, PATIENCE_MS, null)),
    ]);
  } catch (error) {
    if (isPassing(error as ApiError)) return null;
    await discard(key);
    throw error;
  } finally {
    refresh();
  }
}

/** Tries once to send whatever waits. */
export async function sendWaiting(): Promise<void> {
  for (const waiting of await waitingNotes()) {
    if (waiting.refusal || underWay.has(waiting.key) || (waiting.by !== null && !state.session?.who)) continue;
    await transmit(waiting).then(
      () => toast(t('supply.noteSent', { number: waiting.note.number ?? '' })),
      async (error: ApiError) => {
        if (isPassing(error)) return;
        await keep({ ...waiting, refusal: error.message });
        refresh();
      },
    );
  }
}

import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { quantity } from '../format.ts';
import { NoteAction } from '../pages/note-form.tsx';
import { useAppState } from '../state.ts';
import { Action } from '../ui/action.tsx';
import { Callout } from '../ui/parts.tsx';
import { t } from '../words/index.ts';
import { discard, sendWaiting, waitingNotes } from './sending.ts';
import type { WaitingNote } from './storage.ts';

const RETRY_MS = 5000;

function Waiting({ waiting }: { waiting: WaitingNote }): VNode {
  const { key, note, target, refusal, delivery } = waiting;
  const values = { number: note.number ?? '', amount: quantity(note.quantity ?? 0, target.unit) };
  const isSaved = delivery !== undefined;
  const waits = t(isSaved ? 'supply.filesWait' : 'supply.noteWaits', values);
  return (
    <Callout tone={refusal ? 'bad' : 'info'}>
      <p class="lines">
        {refusal ? `${t(isSaved ? 'supply.fileRefused' : 'supply.noteRefused', values)}\n${refusal}` : waits}
      </p>
      {refusal && (
        <div class="row">
          {!isSaved && <NoteAction {...target} label={t('correct')} resuming={waiting} />}
          <Action
            label={t('supply.discard')}
            look="quiet"
            intro={t(isSaved ? 'supply.discardFiles' : 'supply.discardNote', values)}
            submit={() => discard(key)}
            done={t('did.discard')}
          />
        </div>
      )}
    </Callout>
  );
}

/** The notes that wait on this device. While any page is open, they are sent as soon as there is coverage. */
export function WaitingNotes(): VNode | null {
  const { revision, session } = useAppState();
  const [notes, setNotes] = useState<WaitingNote[]>([]);
  useEffect(() => void waitingNotes().then(setNotes, () => {}), [revision, session]);
  const isAnyWaiting = notes.some(({ refusal }) => !refusal);
  useEffect(() => {
    if (!isAnyWaiting) return;
    const timer = setInterval(sendWaiting, RETRY_MS);
    addEventListener('online', sendWaiting);
    void sendWaiting();
    return () => {
      clearInterval(timer);
      removeEventListener('online', sendWaiting);
    };
  }, [isAnyWaiting]);
  if (notes.length === 0) return null;
  return (
    <div class="stack" role="status">
      {notes.map((waiting) => (
        <Waiting key={waiting.key} waiting={waiting} />
      ))}
    </div>
  );
}

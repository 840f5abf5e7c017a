import type { VNode } from 'preact';
import type { ImportView } from '../../views/imports.ts';
import type { VesselView } from '../../views/vessels.ts';
import type { Wire } from '../../wire.ts';
import { may, send, useApi } from '../api.ts';
import { date } from '../format.ts';
import { t } from '../words/index.ts';
import { Action } from './action.tsx';
import { Badge, Card } from './parts.tsx';

function Entry({ entry, zone }: { entry: Wire<ImportView>; zone: string }): VNode {
  const { id, vessel, fileName, added, state, actor } = entry;
  const content = t('imports.content', { count: added, from: date(entry.from, zone), to: date(entry.to, zone) });
  return (
    <li>
      <div class="grow">
        <div class="row tight">
          <span class={state === 'undone' ? 'struck' : undefined}>{content}</span>
          {state === 'undone' && (
            <Badge tone="plain" icon="undo">
              {t('imports.undone')}
            </Badge>
          )}
          {(state === 'storing' || state === 'undoing') && <Badge tone="warn">{t('imports.unfinished')}</Badge>}
        </div>
        <div class="soft small">{[fileName, actor, date(entry.time, zone)].filter(Boolean).join(' · ')}</div>
      </div>
      {state !== 'undone' && may('operators') && (
        <Action
          label={t('imports.undo')}
          look="quiet"
          intro={`${content}. ${t('imports.undoIntro')}`}
          submit={() => send(`/vessels/${vessel}/imports/${id}/undo`)}
          done={t('did.undoImport')}
        />
      )}
    </li>
  );
}

/** The histories imported into a vessel, each of which can be undone. */
export function ImportList({ vessel }: { vessel: Wire<VesselView> }): VNode | null {
  const { data: entries = [] } = useApi<ImportView[]>(`/vessels/${vessel.id}/imports`);
  if (entries.length === 0) return null;
  return (
    <Card title={t('imports.title')}>
      <ul class="list dense">
        {entries.map((entry) => (
          <Entry key={entry.id} entry={entry} zone={vessel.timezone} />
        ))}
      </ul>
    </Card>
  );
}

import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { ReadingView } from '../../routes/readings.ts';
import type { VesselView } from '../../views/vessels.ts';
import type { Wire } from '../../wire.ts';
import { may, send, useApi, withQuery } from '../api.ts';
import { amount, dateTime, quantity } from '../format.ts';
import { Action } from '../ui/action.tsx';
import { ImportHistory } from '../ui/import-history.tsx';
import { ImportList } from '../ui/import-list.tsx';
import { Badge, Card, FileLink } from '../ui/parts.tsx';
import { Loading } from '../ui/states.tsx';
import { t } from '../words/index.ts';

interface ReadingProps {
  reading: Wire<ReadingView>;
  vessel: Wire<VesselView>;
  isCorrecting: boolean;
}

const mayVoid = ({ source }: Wire<ReadingView>): boolean =>
  may('operators') || (!may('staff') && source === 'supplier');

function Reading({ reading, vessel, isCorrecting }: ReadingProps): VNode {
  const { time, twin, value, unit, level, voided, rejected, fault, source } = reading;
  const text = `${dateTime(time, vessel.timezone)}: ${value === null ? fault : quantity(value, unit)}`;
  return (
    <li>
      <div class="grow row tight">
        <span class={voided ? 'struck' : undefined}>
          {text}
          {level !== null && unit !== vessel.unit && ` = ${amount(level, vessel.unit)}`}
        </span>
        {(source === 'manual' || source === 'supplier') && (
          <Badge tone="plain" icon="ruler">
            {t(`source.${source}`)}
          </Badge>
        )}
        {voided ? (
          <Badge tone="plain" icon="cross">
            {t('voided')}
          </Badge>
        ) : (
          rejected && <Badge tone="warn">{t(`rejected.${rejected}`)}</Badge>
        )}
      </div>
      {mayVoid(reading) && (isCorrecting || voided) && (
        <Action
          label={t(voided ? 'restore' : 'void')}
          look="quiet"
          intro={`${text}. ${t('voidIntro')}`}
          submit={() => send(`/vessels/${vessel.id}/void`, { time, twin, voided: !voided })}
          done={t(voided ? 'did.restore' : 'did.void')}
        />
      )}
    </li>
  );
}

export function Readings({ vessel }: { vessel: Wire<VesselView> }): VNode {
  const [from, setFrom] = useState('');
  const [isCorrecting, setCorrecting] = useState(false);
  const loaded = useApi<ReadingView[]>(withQuery(`/vessels/${vessel.id}/readings`, { from, limit: from ? 24 : 6 }));
  const actions = (
    <>
      <FileLink path={`/vessels/${vessel.id}/readings.csv`} label="CSV" />
      {may('operators') && <ImportHistory vessel={vessel} />}
    </>
  );
  return (
    <>
      <Card title={t('readings')} actions={may('staff') && actions}>
        <label class="row soft">
          {t('showFrom')}
          <input type="datetime-local" onChange={({ currentTarget }) => setFrom(currentTarget.value)} />
        </label>
        <Loading of={loaded}>
          {(readings) =>
            readings.length === 0 ? (
              <p class="soft">{t('noReadingsInPeriod')}</p>
            ) : (
              <ul class="list dense">
                {readings.map((reading) => (
                  <Reading
                    key={`${reading.time}${reading.twin}`}
                    reading={reading}
                    vessel={vessel}
                    isCorrecting={isCorrecting}
                  />
                ))}
              </ul>
            )
          }
        </Loading>
        {!isCorrecting && loaded.data?.some(mayVoid) && (
          <div class="row">
            <button type="button" class="button quiet" onClick={() => setCorrecting(true)}>
              {t('readingIsWrong')}
            </button>
          </div>
        )}
      </Card>
      {may('staff') && <ImportList vessel={vessel} />}
    </>
  );
}

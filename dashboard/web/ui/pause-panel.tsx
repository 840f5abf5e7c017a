import type { VNode } from 'preact';
import type { PauseView } from '../../routes/pauses.ts';
import { may, send, useApi, withQuery } from '../api.ts';
import { date, localInput } from '../format.ts';
import { t } from '../words/index.ts';
import { Action, reasonField } from './action.tsx';
import type { Field } from './form.tsx';
import { Callout } from './parts.tsx';

interface Props {
  vessel: string;
  timezone: string;
}

/** A pause that has ended can be taken back from the page for this long. */
const SHOWN_FOR_DAYS = 7;

const pathOf = (vessel: string): string => `/vessels/${encodeURIComponent(vessel)}/pauses`;

/** Most pauses end at a midnight, which is said as the date alone. */
const moment = (time: string, zone: string): string => date(time, zone, !localInput(time, zone).endsWith('T00:00'));

/** The button that pauses a vessel. */
export function PauseAction({ vessel }: Pick<Props, 'vessel'>): VNode | null {
  if (!may('operators')) return null;
  const fields: Field[] = [
    { name: 'until', label: t('life.resumeOn'), type: 'date' },
    reasonField(),
    { name: 'from', label: t('life.pauseFrom'), type: 'datetime-local', optional: true },
    {
      name: 'order',
      label: t('life.openOrder'),
      options: [
        ['keep', t('life.keepOrder')],
        ['cancel', t('life.dropOrder')],
      ],
    },
  ];
  return (
    <Action
      label={t('life.pause')}
      icon="pause"
      look="quiet"
      intro={t('life.pauseIntro')}
      fields={fields}
      submit={(values) =>
        send(pathOf(vessel), {
          until: values.text('until'),
          reason: values.text('reason'),
          from: values.text('from'),
          cancelOrder: values.text('order') === 'cancel',
        })
      }
      done={t('did.pause')}
    />
  );
}

/** The vessel's running and planned pauses, and those that have just ended. Nothing is shown while there are none. */
export function PausePanel({ vessel, timezone }: Props): VNode {
  const pauses =
    useApi<PauseView[]>(may('staff') ? withQuery(pathOf(vessel), { days: SHOWN_FOR_DAYS }) : null).data ?? [];
  return (
    <>
      {pauses.map(({ id, active, ended, from, until, reason, by }) => {
        const times = { from: moment(from, timezone), until: moment(until, timezone) };
        const path = `${pathOf(vessel)}/${id}`;
        return (
          <Callout key={id} tone={active ? 'warn' : 'info'} icon="pause">
            <strong>{t(active ? 'life.pausedUntil' : ended ? 'life.pauseEnded' : 'life.pausePlanned', times)}</strong>
            <p>
              {reason} <span class="small">· {by}</span>
            </p>
            {may('operators') && (
              <div class="row">
                {!ended && (
                  <Action
                    label={t(active ? 'life.resume' : 'remove')}
                    intro={t('life.resumeIntro')}
                    submit={() => send(path, {}, 'DELETE')}
                    done={t('did.resume')}
                  />
                )}
                {(active || ended) && (
                  <Action
                    label={t('life.wasMistake')}
                    look="quiet"
                    intro={t('life.withdrawPauseIntro')}
                    submit={() => send(`${path}/withdraw`)}
                    done={t('did.withdrawPause')}
                  />
                )}
              </div>
            )}
          </Callout>
        );
      })}
    </>
  );
}

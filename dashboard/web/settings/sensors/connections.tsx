import type { VNode } from 'preact';
import { dataAt, type Entry } from '../../../../core/config/editing/data.ts';
import { withQuery } from '../../api.ts';
import { goTo } from '../../navigation.ts';
import { Card } from '../../ui/parts.tsx';
import { Loading } from '../../ui/states.tsx';
import { t } from '../../words/index.ts';
import { entriesIn, entryIn, nameOf, textIn } from '../kit/draft.ts';
import { RemoveAction } from '../kit/remove-action.tsx';
import type { Settings } from '../kit/requests.ts';
import { LinkRow } from '../lists.tsx';
import { WithSettings } from '../with-settings.tsx';
import { HowToConnect } from './connect.tsx';
import { formatName, HeardList, useDiscovery } from './heard.tsx';
import { polledFor } from './polled-lines.ts';

/** With more, each is found through the search of the vessels' list. */
const MOST_LISTED = 30;

function sourceOf({ settings }: Settings, vessel: Entry): string {
  const polled = polledFor(settings, { vessel: textIn(vessel.id), isMeter: false })?.source;
  if (polled === 'modbus' || polled === 'jsonAddresses') return t(`set.source.${polled}`);
  const { topic, format = 'json' } = entryIn(vessel.sensor);
  if (topic) return formatName(textIn(format));
  return t(vessel.heatMeter ? 'set.heatMeter' : 'sensors.none');
}

function VesselSensors({ view }: { view: Settings }): VNode | null {
  const vessels = entriesIn(view.settings.vessels);
  if (vessels.length === 0) return null;
  return (
    <Card title={t('sensors.byVessel')}>
      <ul class="list">
        {vessels.slice(0, MOST_LISTED).map((vessel) => (
          <LinkRow
            key={vessel.id}
            href={`#/settings/sensor/${textIn(vessel.id)}`}
            name={nameOf(vessel)}
            note={sourceOf(view, vessel)}
          />
        ))}
      </ul>
      {vessels.length > MOST_LISTED && <a href="#/settings/vessels">{t('set.section.vessels')}</a>}
    </Card>
  );
}

function Connections({ view }: { view: Settings }): VNode {
  const users = entriesIn(dataAt(view.settings, ['mqtt', 'users'])).map(({ username }) => textIn(username));
  const brokers = entriesIn(view.settings.brokers);
  return (
    <>
      <Loading of={useDiscovery()}>
        {(discovery) => (
          <>
            <HeardList discovery={discovery} add={({ topic }) => goTo(withQuery('#/settings/discover', { topic }))} />
            <VesselSensors view={view} />
            <HowToConnect discovery={discovery} />
          </>
        )}
      </Loading>
      {brokers.length > 0 && (
        <Card title={t('set.outsideBrokers')}>
          <ul class="list">
            {brokers.map(({ id, url }) => (
              <LinkRow key={id} href={`#/settings/brokers/${textIn(id)}`} name={textIn(id)} note={textIn(url)} />
            ))}
          </ul>
        </Card>
      )}
      {users.length > 0 && (
        <Card title={t('set.brokerUsers')}>
          <ul class="list dense">
            {users.map((name) => (
              <li key={name}>
                <code class="grow">{name}</code>
                <RemoveAction
                  view={view}
                  name={name}
                  note={t('set.userRemovalNote')}
                  next="#/sensors"
                  changes={[{ path: ['mqtt', 'users', name], value: null }]}
                />
              </li>
            ))}
          </ul>
        </Card>
      )}
    </>
  );
}

export function SensorSettings(): VNode {
  return <WithSettings>{(view) => <Connections view={view} />}</WithSettings>;
}

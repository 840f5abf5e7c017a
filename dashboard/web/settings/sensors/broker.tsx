import type { VNode } from 'preact';
import type { Change, Entry } from '../../../../core/config/editing/data.ts';
import type { Trial } from '../../../settings/trials.ts';
import type { Wire } from '../../../wire.ts';
import { send } from '../../api.ts';
import { t } from '../../words/index.ts';
import { type Option, Select, Tiles } from '../kit/choices.tsx';
import { useDraft } from '../kit/draft.ts';
import { EntryPage, type EntryProps, entryOf, idFor } from '../kit/entry.tsx';
import { Field } from '../kit/field.tsx';
import { type FormChange, SettingsForm } from '../kit/form.tsx';
import { More, Section } from '../kit/groups.tsx';
import { TestButton } from '../kit/test-button.tsx';

/** The topics take in a whole application, so that a sensor that is not in the config yet is heard too. */
const NETWORKS = {
  ttn: { url: 'mqtts://eu1.cloud.thethings.network:8883', topics: ['v3/+/devices/+/up'] },
  chirpstack: { topics: ['application/+/device/+/event/up'] },
  broker: {},
} satisfies Record<string, Entry>;
type Network = keyof typeof NETWORKS;

const PROTOCOLS: Option[] = [
  ['3.1.1', 'MQTT 3.1.1'],
  ['5', 'MQTT 5'],
];

export function BrokerPage({ view, id }: EntryProps): VNode {
  const draft = useDraft(() =>
    id === undefined ? { network: 'ttn', broker: NETWORKS.ttn } : { broker: entryOf(view, 'brokers', id) },
  );
  const network = draft.text('network');
  const own = id ?? idFor(view, 'brokers', { name: network });
  const changes = (): FormChange[] => {
    const broker = draft.entry('broker');
    // A bare host name is what a provider's page shows.
    const url = typeof broker.url === 'string' && !/:\/\/|\$\{/.test(broker.url) ? `mqtt://${broker.url}` : broker.url;
    return [{ path: ['brokers', own], value: { id: own, ...broker, url }, from: 'broker' }];
  };
  const choose = (chosen: string): void => {
    draft.set('network', chosen);
    draft.set('broker', NETWORKS[chosen as Network]);
  };
  const test = (sent: Change[]): Promise<Wire<Trial>> =>
    send<Trial>('/settings/test/broker', { changes: sent, id: own });
  const tiles = [
    { value: 'ttn', label: 'The Things Network' },
    { value: 'chirpstack', label: 'ChirpStack' },
    { value: 'broker', label: t('set.otherProvider') },
  ];
  const isTtn = network === 'ttn';
  return (
    <EntryPage view={view} id={id} list="brokers" newTitle={t('set.add.brokers')} back="#/sensors">
      <SettingsForm view={view} draft={draft} changes={changes} next="#/sensors">
        <Section>
          {id === undefined && <Tiles label={t('set.network')} tiles={tiles} value={network} choose={choose} />}
          <Field path="broker.url" label={t('set.server')} hint={t(isTtn ? 'set.ttnHint' : 'set.brokerUrlHint')} />
          <Field path="broker.username" half optional={!isTtn} label={t('set.user')} />
          <Field
            path="broker.password"
            kind="secret"
            half
            optional={!isTtn}
            label={isTtn ? 'API key' : t('password')}
          />
          <Field path="broker.topics" kind="list" optional label={t('set.topics')} hint={t('set.topicsHint')} />
          <More>
            <Select path="broker.protocol" half label={t('set.protocol')} options={PROTOCOLS} otherwise="3.1.1" />
            <Field path="broker.clientId" half optional label="Client ID" />
          </More>
          <TestButton label={t('set.test')} unsaved={{ view, changes }} test={test} subject={draft.get('broker')} />
        </Section>
      </SettingsForm>
    </EntryPage>
  );
}

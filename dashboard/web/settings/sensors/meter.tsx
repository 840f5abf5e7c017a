import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Entry } from '../../../../core/config/editing/data.ts';
import { measures } from '../../../../core/model/units.ts';
import { useView } from '../../navigation.ts';
import { Card } from '../../ui/parts.tsx';
import { Page } from '../../ui/states.tsx';
import { t } from '../../words/index.ts';
import { Tiles } from '../kit/choices.tsx';
import { type Draft, nameOf, textIn, useDraft } from '../kit/draft.ts';
import { entryOf } from '../kit/entry.tsx';
import { Field } from '../kit/field.tsx';
import { type FormChange, SettingsForm } from '../kit/form.tsx';
import { Section } from '../kit/groups.tsx';
import type { Settings } from '../kit/requests.ts';
import { HowToConnect } from './connect.tsx';
import { type Heard, HeardList, isMeterMessage, useDiscovery } from './heard.tsx';
import { JsonFields } from './json-fields.tsx';
import { CountUnitField } from './meaning-fields.tsx';
import { ValuePicker } from './message-fields.tsx';
import { ModbusFields } from './modbus-fields.tsx';
import { chooseSource, isPolledList, polledFor, pollingChanges } from './polled-lines.ts';

const SOURCES = ['message', 'modbus', 'jsonAddresses', 'none'] as const;
const USUAL_EFFICIENCY = '85';

function meterFrom(draft: Draft): Entry | null {
  const source = draft.text('source');
  const meter = draft.entry('meter');
  if (source === 'none') return null;
  return isPolledList(source)
    ? { efficiencyPercent: meter.efficiencyPercent, unit: draft.get('point.unit') }
    : { unit: 'kWh', ...meter };
}

function MeterMessage({ heard }: { heard: Heard | undefined }): VNode {
  const needsValue = heard && !isMeterMessage(heard);
  const reading = heard && isMeterMessage(heard) && heard.reads;
  return (
    <Section>
      {reading && <p class="setting">{t('set.meterReads', { name: heard.sensor.device ?? heard.name, ...reading })}</p>}
      <Field path="meter.topic" optional label={t('set.topic')} />
      {needsValue ? (
        <ValuePicker path="meter.field" values={heard.values} />
      ) : (
        <Field path="meter.field" optional label={t('set.jsonField')} />
      )}
      <CountUnitField path="meter.unit" />
    </Section>
  );
}

/** The heat meter, or the boiler's own count of fuel, by which a vessel's stock is worked out. */
export function MeterPage({ view, id }: { view: Settings; id: string }): VNode {
  const [{ topic }] = useView({ topic: '' });
  const written = entryOf(view, 'vessels', id);
  const subject = { vessel: id, isMeter: true };
  const draft = useDraft(() => ({
    meter: written.heatMeter,
    source: 'message',
    ...(topic ? {} : polledFor(view.settings, subject)),
  }));
  const discovery = useDiscovery();
  const [heard, setHeard] = useState<Heard>();
  const adopt = (sensor: Heard): void => {
    const { format, device } = sensor.sensor;
    const known = isMeterMessage(sensor) ? { format, device } : {};
    setHeard(sensor);
    draft.set('meter', { efficiencyPercent: draft.get('meter.efficiencyPercent'), topic: sensor.topic, ...known });
  };
  const named = discovery.data?.heard.find((each) => each.topic === topic);
  useEffect(() => named && adopt(named), [named?.topic]);

  const source = draft.text('source');
  const changes = (): FormChange[] => [
    { path: ['vessels', id, 'heatMeter'], value: meterFrom(draft), from: 'meter' },
    ...pollingChanges(view.settings, subject, draft),
  ];
  const sources = SOURCES.map((value) => ({ value, label: t(`set.meter.${value}`) }));
  const countsHeat = source !== 'none' && measures(textIn(meterFrom(draft)?.unit), 'energy');
  return (
    <Page title={t('set.heatMeter')} subtitle={nameOf(written)} back={`#/settings/vessels/${id}`}>
      <Card>
        <p class="soft">{t('set.meterIntro')}</p>
        <Tiles
          label={t('set.meterWay')}
          layout="list"
          tiles={sources}
          value={source}
          choose={(chosen) => chooseSource(draft, view.settings, subject, chosen)}
        />
      </Card>
      {source === 'message' && !heard && discovery.data && <HeardList discovery={discovery.data} add={adopt} />}
      <SettingsForm view={view} draft={draft} changes={changes} next={`#/vessels/${id}`}>
        {source === 'message' && <MeterMessage heard={heard} />}
        {source === 'modbus' && <ModbusFields {...subject} />}
        {source === 'jsonAddresses' && <JsonFields {...subject} view={view} changes={changes} />}
        {countsHeat && (
          <Section>
            <Field
              path="meter.efficiencyPercent"
              kind="number"
              unit="%"
              half
              label={t('set.efficiency')}
              placeholder={USUAL_EFFICIENCY}
            />
          </Section>
        )}
      </SettingsForm>
      {source === 'message' && !heard && discovery.data && <HowToConnect discovery={discovery.data} />}
    </Page>
  );
}

import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Entry } from '../../../../core/config/editing/data.ts';
import type { LevelPreview } from '../../../settings/level-preview.ts';
import type { VesselDetail } from '../../../views/vessel-detail.ts';
import { useApi, withQuery } from '../../api.ts';
import { localInput } from '../../format.ts';
import { goTo, useView } from '../../navigation.ts';
import { state } from '../../state.ts';
import { Card } from '../../ui/parts.tsx';
import { Loading, Page } from '../../ui/states.tsx';
import { t } from '../../words/index.ts';
import { Tiles } from '../kit/choices.tsx';
import { type Draft, entryIn, listIn, nameOf, pruned, useDraft } from '../kit/draft.ts';
import { entryOf } from '../kit/entry.tsx';
import { Field } from '../kit/field.tsx';
import { type FormChange, SettingsForm } from '../kit/form.tsx';
import { Section } from '../kit/groups.tsx';
import { type Settings, usePreview } from '../kit/requests.ts';
import { ShapeFields } from '../vessels/shape-fields.tsx';
import { ByHandFields, sendFirstDip, verifyFirstDip } from './by-hand.tsx';
import { HowToConnect } from './connect.tsx';
import { type Heard, HeardList, isMeterMessage, useDiscovery } from './heard.tsx';
import { JsonFields } from './json-fields.tsx';
import { Holds, LiveLevel, type Preview } from './live-level.tsx';
import { needsShape } from './meaning-fields.tsx';
import { firstChoiceFor, MessageFields, readAs } from './message-fields.tsx';
import { ModbusFields } from './modbus-fields.tsx';
import { chooseSource, isPolledList, polledFor, pollingChanges } from './polled-lines.ts';
import { formerSensorsFrom, ReplacementFields } from './replacement.tsx';

const SOURCES = ['message', 'modbus', 'jsonAddresses', 'meter', 'hand'] as const;

function sensorDraft(view: Settings, id: string, topic: string): Entry {
  const vessel = entryOf(view, 'vessels', id);
  const polled = topic ? undefined : polledFor(view.settings, { vessel: id, isMeter: false });
  return { vessel, source: 'message', gauge: vessel.shape ? 'stick' : 'amount', ...polled };
}

/** The vessel as it will be saved. Only a sensor that sends messages has a topic and a format. */
function vesselFrom(draft: Draft): Entry {
  const vessel = draft.entry('vessel');
  const source = draft.text('source');
  if (source === 'message') return vessel;
  const { offset, deadZone, silentAfterHours, errorCodes } = entryIn(vessel.sensor);
  if (isPolledList(source)) return { ...vessel, sensor: { offset, deadZone, silentAfterHours, errorCodes } };
  // Sizes that were begun and then given up with the stick would only be refused.
  const shape = draft.text('gauge') === 'stick' ? vessel.shape : draft.get('savedShape');
  return { ...vessel, shape, sensor: { silentAfterHours, errorCodes } };
}

function changesFor(view: Settings, id: string, draft: Draft, isFitted: boolean): FormChange[] {
  const { settings } = view;
  const former = formerSensorsFrom(draft, entryOf(view, 'vessels', id), isFitted);
  const { shape = null, sensor = null } = vesselFrom(draft);
  return [
    { path: ['vessels', id, 'shape'], value: shape, from: 'vessel.shape' },
    { path: ['vessels', id, 'sensor'], value: sensor, from: 'vessel.sensor' },
    { path: ['vessels', id, 'formerSensors'], value: former.length > 0 ? former : null, from: 'vessel.formerSensors' },
    ...pollingChanges(settings, { vessel: id, isMeter: false }, draft),
  ];
}

function useLevelPreview(draft: Draft, heardAt: string | undefined): Preview | undefined {
  const vessel = entryIn(pruned(vesselFrom(draft)));
  // While sizes are missing, the message can still be read without them.
  const { shape: _, ...shapeless } = vessel;
  const measured = isPolledList(draft.text('source')) ? draft.get('measured') : undefined;
  const path = '/settings/preview/level';
  const whole = usePreview<LevelPreview>(path, { vessel, measured, dipCentimetres: draft.get('dip') }, heardAt);
  const bare = usePreview<LevelPreview>(path, whole ? null : { vessel: shapeless, measured }, heardAt);
  return whole ?? bare;
}

function Geometry({ quantity, preview }: { quantity: string; preview: Preview | undefined }): VNode | null {
  if (!needsShape(quantity)) return null;
  const above = quantity === 'distance';
  return (
    <Section title={t('set.shapeAndSizes')} intro={t(above ? 'set.shapeWhy.distance' : 'set.shapeWhy.height')}>
      <ShapeFields required />
      <Holds preview={preview} />
      <Field
        path="vessel.sensor.offset"
        kind="cm"
        placeholder="0"
        label={t(above ? 'set.offset.distance' : 'set.offset.height')}
        hint={above ? t('set.offsetHint') : undefined}
      />
    </Section>
  );
}

export function SensorPage({ view, id }: { view: Settings; id: string }): VNode {
  const [{ topic }, changeView] = useView({ topic: '' });
  const written = entryOf(view, 'vessels', id);
  const draft = useDraft(() => ({
    ...sensorDraft(view, id, topic),
    savedShape: written.shape,
    changedAt: localInput(undefined, state.session?.timezone),
  }));
  const isFitted = useApi<VesselDetail>(`/vessels/${id}`).data?.sensor.fitted ?? false;
  const discovery = useDiscovery();
  const [adopted, setAdopted] = useState<Heard>();
  const adopt = (sensor: Heard): void => {
    if (isMeterMessage(sensor)) {
      location.replace(withQuery(`#/settings/meter/${id}`, { topic: sensor.topic }));
      return;
    }
    setAdopted(sensor);
    readAs(draft, sensor, firstChoiceFor(sensor));
  };
  const latest = discovery.data?.heard.find((each) => each.topic === (adopted?.topic ?? topic));
  useEffect(() => {
    if (latest && !adopted) adopt(latest);
  }, [latest?.topic]);
  const chooseAnother = (): void => {
    changeView({ topic: '' });
    setAdopted(undefined);
    draft.set('vessel.sensor', undefined);
  };

  const source = draft.text('source');
  const preview = useLevelPreview(draft, latest?.time);
  const [lastQuantity, setLastQuantity] = useState('');
  useEffect(() => setLastQuantity(preview?.measured?.quantity ?? lastQuantity), [preview]);
  const stated = draft.text(isPolledList(source) ? 'point.quantity' : 'vessel.sensor.quantity');
  const quantity =
    stated || lastQuantity || (source === 'message' && draft.get('vessel.sensor.device') ? 'distance' : '');
  const searching = source === 'message' && !adopted && draft.get('vessel.sensor.topic') === undefined;
  const next = async (): Promise<string> => {
    if (source === 'hand') await sendFirstDip(draft, id);
    return listIn(view.settings.vessels).length === 1 ? '#/settings' : `#/vessels/${id}`;
  };
  const subject = { vessel: id, isMeter: false };
  const changes = (): FormChange[] => changesFor(view, id, draft, isFitted);
  const sources = SOURCES.map((value) => ({
    value,
    label: t(`set.source.${value}`),
    note: t(`set.source.${value}.note`),
  }));
  return (
    <Page title={t('set.step.sensor')} subtitle={nameOf(written)} back="#/settings">
      {!adopted && (
        <Card>
          <Tiles
            label={t('set.source')}
            layout="list"
            tiles={sources}
            value={source}
            choose={(chosen) =>
              chosen === 'meter' ? goTo(`#/settings/meter/${id}`) : chooseSource(draft, view.settings, subject, chosen)
            }
          />
        </Card>
      )}
      {searching ? (
        <Loading of={discovery}>
          {(loaded) => (
            <>
              <HeardList discovery={loaded} add={adopt} />
              <HowToConnect discovery={loaded} />
            </>
          )}
        </Loading>
      ) : (
        <SettingsForm
          view={view}
          draft={draft}
          changes={changes}
          verify={source === 'hand' ? () => verifyFirstDip(draft) : undefined}
          next={next}
          aside={
            source !== 'hand' && (
              <LiveLevel
                preview={preview}
                waiting={t(isPolledList(source) && !draft.get('measured') ? 'set.testFirst' : 'set.fillInFirst')}
              />
            )
          }
        >
          {source === 'message' && <MessageFields heard={adopted && (latest ?? adopted)} change={chooseAnother} />}
          {source === 'modbus' && <ModbusFields {...subject} />}
          {source === 'jsonAddresses' && <JsonFields {...subject} view={view} changes={changes} />}
          {source === 'hand' ? <ByHandFields preview={preview} /> : <Geometry quantity={quantity} preview={preview} />}
          <ReplacementFields saved={written} isFitted={isFitted} />
        </SettingsForm>
      )}
    </Page>
  );
}

import type { VNode } from 'preact';
import { exact } from '../../format.ts';
import { Fault } from '../../ui/faults.tsx';
import { t } from '../../words/index.ts';
import { type Option, Select } from '../kit/choices.tsx';
import { type Draft, useFormDraft } from '../kit/draft.ts';
import { Field, useFault } from '../kit/field.tsx';
import { More, Section } from '../kit/groups.tsx';
import { formatName, type Heard } from './heard.tsx';
import { ErrorCodesField, MeaningFields } from './meaning-fields.tsx';

/** The choice of a value from the message, in place of a known model. */
const BY_VALUE = 'value';
/** The choice of reading it as its family of devices is always read. */
const BY_FORMAT = 'format';
/** These take a `field`, and still read their own time, battery and signal beside it. */
const TAKE_A_FIELD = ['chirpstack', 'tts', 'tasmota', 'zigbee2mqtt'];

/** Empty for a LoRaWAN device whose model the message does not name: that is never guessed. */
export function firstChoiceFor({ models, complete, sensor }: Heard): string {
  if (models.length > 0) return sensor.device ?? '';
  return complete ? BY_FORMAT : BY_VALUE;
}

/** Makes the form's sensor this one. `choice` is a model, or one of the two ways above. */
export function readAs(draft: Draft, { sensor }: Heard, choice: string): void {
  const { format, topic } = sensor;
  const offset = draft.get('vessel.sensor.offset');
  const byValue = { format: TAKE_A_FIELD.includes(format) ? format : 'json', topic };
  // Radio sensors share a topic with the neighbours', and are told apart by their id.
  const match = format === 'rtl_433' && sensor.device ? { id: sensor.device } : undefined;
  draft.set('model', choice || undefined);
  if (choice === BY_VALUE) draft.set('vessel.sensor', { ...byValue, match, offset });
  else
    draft.set('vessel.sensor', {
      ...sensor,
      device: choice === BY_FORMAT ? sensor.device : choice || undefined,
      offset,
    });
}

/** `milesight-em500-udl` is "Milesight EM500-UDL". */
function modelName(device: string): string {
  const [maker = '', ...model] = device.split('-');
  return `${maker.charAt(0).toUpperCase()}${maker.slice(1)} ${model.join('-').toUpperCase()}`;
}

export function ValuePicker({ path, values }: { path: string; values: Heard['values'] }): VNode {
  const draft = useFormDraft();
  if (values.length === 0) return <p class="setting soft">{t('set.noValues')}</p>;
  return (
    <fieldset class="setting">
      <legend>{t('set.pickValue')}</legend>
      <div class="values">
        {values.map(({ field, value }) => (
          <label key={field} class="tile">
            <input
              type="radio"
              name="value"
              required
              checked={(field ?? '') === draft.text(path)}
              onChange={() => draft.set(path, field)}
            />
            <code class="grow">{field}</code>
            <strong>{exact(value)}</strong>
          </label>
        ))}
      </div>
    </fieldset>
  );
}

function ModelField({ heard }: { heard: Heard }): VNode | null {
  const draft = useFormDraft();
  const { models, values, complete, sensor } = heard;
  const choose = (choice: string): void => readAs(draft, heard, choice);
  if (models.length === 0) {
    const ways: Option[] = [
      [BY_FORMAT, t('set.asFormat', { format: formatName(sensor.format) })],
      [BY_VALUE, t('set.byValue')],
    ];
    return complete && values.length > 0 ? (
      <Select path="model" label={t('set.readAs')} choose={choose} options={ways} />
    ) : null;
  }
  const options = models
    .toSorted((one, other) => Number(!one.reads) - Number(!other.reads))
    .map(
      ({ device, reads }): Option => [
        device,
        reads ? t('set.modelReads', { model: modelName(device), ...reads }) : modelName(device),
      ],
    );
  const byValue: Option[] = values.length > 0 ? [[BY_VALUE, t('set.otherModelByValue')]] : [];
  return (
    <Select
      path="model"
      required
      label={t('set.model')}
      choose={choose}
      options={[['', t('set.choose')], ...options, ...byValue]}
      hint={t('set.modelHint')}
    />
  );
}

/** How to read the sensor's messages. `heard` is absent for a sensor that is already in the config. */
export function MessageFields({ heard, change }: { heard: Heard | undefined; change(): void }): VNode {
  const draft = useFormDraft();
  const format = draft.text('vessel.sensor.format') || 'native';
  const device = draft.text('vessel.sensor.device');
  const byValue = heard
    ? draft.text('model') === BY_VALUE
    : format === 'json' || draft.get('vessel.sensor.field') !== undefined;
  return (
    <Section>
      <div class="setting row spread chosen-sensor">
        <div class="grow">
          <strong>{heard?.name ?? (device.includes('-') ? modelName(device) : t('set.step.sensor'))}</strong>
          <div class="soft small">{formatName(format)}</div>
        </div>
        <button type="button" class="button quiet" onClick={change}>
          {t('set.otherSensor')}
        </button>
      </div>
      {heard && <ModelField heard={heard} />}
      {heard && byValue && <ValuePicker path="vessel.sensor.field" values={heard.values} />}
      {byValue && <MeaningFields path="vessel.sensor" />}
      <Fault text={useFault('vessel.sensor')} />
      <More>
        <Field path="vessel.sensor.topic" label={t('set.topic')} />
        {!heard && byValue && <Field path="vessel.sensor.field" optional label={t('set.jsonField')} />}
        <Field
          path="vessel.sensor.silentAfterHours"
          kind="number"
          unit="h"
          half
          optional
          label={t('set.silentAfter')}
        />
        <ErrorCodesField />
        <Field path="vessel.sensor.twinTopic" optional label={t('set.twinTopic')} hint={t('set.twinTopicHint')} />
        <Field path="vessel.sensor.scale" kind="signed" half label={t('set.scale')} placeholder="1" />
        {heard && <pre class="setting">{heard.payload}</pre>}
      </More>
    </Section>
  );
}

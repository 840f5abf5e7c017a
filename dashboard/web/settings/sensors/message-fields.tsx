import type { VNode } from 'preact';
import { exact } from '../../format.ts';
import { t } from '../../words/index.ts';
import { type Option, Select } from '../kit/choices.tsx';
import { useFormDraft } from '../kit/draft.ts';
import { Fault, Field, useFault } from '../kit/field.tsx';
import { More, Section } from '../kit/groups.tsx';
import { formatName, type Heard } from './heard.tsx';
import { MeaningFields } from './meaning-fields.tsx';

/** The choice of a value from the message, in place of a known model. */
const BY_VALUE = 'value';

/** `milesight-em500-udl` is "Milesight EM500-UDL". */
function modelName(device: string): string {
  const [maker = '', ...model] = device.split('-');
  return `${maker.charAt(0).toUpperCase()}${maker.slice(1)} ${model.join('-').toUpperCase()}`;
}

function ValuePicker({ values }: { values: Heard['values'] }): VNode {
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
              checked={(field ?? '') === draft.text('vessel.sensor.field')}
              onChange={() => draft.set('vessel.sensor.field', field)}
            />
            <code class="grow">{field}</code>
            <strong>{exact(value)}</strong>
          </label>
        ))}
      </div>
    </fieldset>
  );
}

function ModelField({ models, values }: Pick<Heard, 'models' | 'values'>): VNode {
  const draft = useFormDraft();
  const choose = (model: string): void => {
    const { format, topic, offset } = draft.entry('vessel.sensor');
    draft.set('model', model || undefined);
    draft.set('vessel.sensor', { format, topic, device: model && model !== BY_VALUE ? model : undefined, offset });
  };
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
  const hasModels = (heard?.models.length ?? 0) > 0;
  const byValue = heard
    ? hasModels
      ? draft.text('model') === BY_VALUE
      : format === 'json'
    : draft.get('vessel.sensor.field') !== undefined;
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
      {heard && hasModels && <ModelField {...heard} />}
      {heard && byValue && <ValuePicker values={heard.values} />}
      {byValue && <MeaningFields path="vessel.sensor" />}
      <Fault text={useFault('vessel.sensor')} />
      <More>
        <Field path="vessel.sensor.topic" label={t('set.topic')} />
        {!heard && byValue && <Field path="vessel.sensor.field" label={t('set.jsonField')} />}
        <Field
          path="vessel.sensor.silentAfterHours"
          kind="number"
          unit="h"
          half
          optional
          label={t('set.silentAfter')}
        />
        <Field path="vessel.sensor.scale" kind="signed" half label={t('set.scale')} placeholder="1" />
        {heard && <pre class="setting">{heard.payload}</pre>}
      </More>
    </Section>
  );
}

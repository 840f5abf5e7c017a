import type { VNode } from 'preact';
import type { Change } from '../../../../core/config/editing/data.ts';
import type { ReadingTrial } from '../../../settings/trials.ts';
import type { Wire } from '../../../wire.ts';
import { send } from '../../api.ts';
import { t } from '../../words/index.ts';
import { useFormDraft } from '../kit/draft.ts';
import { Field } from '../kit/field.tsx';
import type { FormChange } from '../kit/form.tsx';
import { More, Section } from '../kit/groups.tsx';
import type { Settings } from '../kit/requests.ts';
import { TestButton } from '../kit/test-button.tsx';
import { CountUnitField, ErrorCodesField, MeaningFields } from './meaning-fields.tsx';
import type { Subject } from './polled-lines.ts';
import { PresetField } from './preset-field.tsx';

/** The `line` and `point` of a JSON address. A good test leaves its value as `measured`, for the level to be worked out. */
export function JsonFields({
  view,
  changes,
  vessel,
  isMeter,
}: Subject & { view: Settings; changes(): FormChange[] }): VNode {
  const draft = useFormDraft();
  const test = async (unsaved: Change[]): Promise<Wire<ReadingTrial>> => {
    const trial = await send<ReadingTrial>('/settings/test/json', { changes: unsaved, vessel, meter: isMeter });
    draft.set('measured', trial.measurement);
    return trial;
  };
  // The vessel's own fields may still be half filled in.
  const ownChanges = (): FormChange[] => changes().filter(({ path }) => path[0] === 'jsonAddresses');
  return (
    <Section title={t('set.source.jsonAddresses')}>
      <PresetField list="jsonAddresses" isMeter={isMeter} />
      <Field path="line.url" label={t('set.jsonUrl')} hint={t('set.jsonUrlHint', { password: '{password}' })} />
      <Field path="line.password" kind="secret" half optional label={t('password')} />
      <Field path="point.field" half label={t('set.jsonField')} />
      {isMeter ? <CountUnitField path="point.unit" /> : <MeaningFields path="point" />}
      <More>
        <Field path="point.scale" kind="signed" half label={t('set.scale')} placeholder="1" />
        <Field path="line.everySeconds" kind="count" unit="s" half label={t('set.readEvery')} placeholder="300" />
        <Field path="line.pauseSeconds" kind="number" unit="s" half label={t('set.pauseBetween')} placeholder="3" />
        {!isMeter && <ErrorCodesField />}
      </More>
      <TestButton
        label={t('set.test')}
        unsaved={{ view, changes: ownChanges }}
        test={test}
        subject={[draft.get('line'), draft.get('point')]}
      />
    </Section>
  );
}

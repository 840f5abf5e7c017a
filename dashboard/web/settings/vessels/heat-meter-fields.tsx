import type { VNode } from 'preact';
import { measures, unitsOf } from '../../../../core/model/units.ts';
import { t } from '../../words/index.ts';
import { type Option, Select } from '../kit/choices.tsx';
import { useFormDraft } from '../kit/draft.ts';
import { Field } from '../kit/field.tsx';
import { More } from '../kit/groups.tsx';

const USUAL_EFFICIENCY = '85';

/** The `vessel.heatMeter` of a form. Its unit is what says that there is one. */
export function HeatMeterFields(): VNode {
  const draft = useFormDraft();
  const present = draft.get('vessel.heatMeter') !== undefined;
  const choose = (unit: string): void =>
    unit ? draft.set('vessel.heatMeter.unit', unit) : draft.set('vessel.heatMeter', undefined);
  const options: Option[] = [
    ['', t('set.noHeatMeter')],
    ...unitsOf('heat').map((unit): Option => [unit, t('set.countsIn', { unit })]),
  ];
  return (
    <More title={t('set.heatMeter')}>
      <Select
        path="vessel.heatMeter.unit"
        label={t('set.heatMeter')}
        hint={t('set.heatMeterHint')}
        options={options}
        otherwise={present ? 'kWh' : ''}
        choose={choose}
      />
      {present && (
        <>
          <Field path="vessel.heatMeter.topic" optional label={t('set.topic')} />
          <Field path="vessel.heatMeter.field" half optional label={t('set.jsonField')} />
          {measures(draft.text('vessel.heatMeter.unit') || 'kWh', 'energy') && (
            <Field
              path="vessel.heatMeter.efficiencyPercent"
              kind="number"
              unit="%"
              half
              label={t('set.efficiency')}
              placeholder={USUAL_EFFICIENCY}
            />
          )}
        </>
      )}
    </More>
  );
}

import type { VNode } from 'preact';
import { locale, unitOf } from '../../format.ts';
import { t } from '../../words/index.ts';
import { type Option, Select, Ticks } from '../kit/choices.tsx';
import { useFormDraft } from '../kit/draft.ts';
import { Field } from '../kit/field.tsx';

const USAGES = ['heating', 'steady', 'standby'] as const;

const monthOptions = (): Option[] =>
  Array.from({ length: 12 }, (_, index) => [
    String(index + 1),
    new Date(Date.UTC(2001, index)).toLocaleDateString(locale(), { month: 'short', timeZone: 'UTC' }),
  ]);

/** What the vessel feeds, and when. */
export function UsageFields(): VNode {
  const draft = useFormDraft();
  const usage = draft.text('vessel.usage') || 'heating';
  const choose = (chosen: string): void => {
    draft.set('vessel.usage', chosen);
    draft.set(chosen === 'standby' ? 'vessel.monthsOfUse' : 'vessel.burnPerHour', undefined);
  };
  const months = monthOptions();
  return (
    <>
      <Select
        path="vessel.usage"
        label={t('set.usage')}
        options={USAGES.map((each): Option => [each, t(`set.usage.${each}`)])}
        otherwise="heating"
        choose={choose}
      />
      {usage === 'standby' && (
        <Field
          path="vessel.burnPerHour"
          kind="number"
          unit={`${unitOf(draft.text('vessel.unit'))}/h`}
          optional
          label={t('set.burnPerHour')}
          hint={t('set.burnPerHourHint')}
        />
      )}
      {(usage === 'steady' || draft.get('vessel.monthsOfUse') !== undefined) && (
        <Ticks
          path="vessel.monthsOfUse"
          label={t('set.monthsOfUse')}
          options={months}
          otherwise={months.map(([month]) => month)}
        />
      )}
    </>
  );
}

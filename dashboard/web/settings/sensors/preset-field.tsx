import type { VNode } from 'preact';
import type { Entry } from '../../../../core/config/editing/data.ts';
import type { Preset } from '../../../settings/presets.ts';
import { useApi } from '../../api.ts';
import { HOUR } from '../../format.ts';
import { t } from '../../words/index.ts';
import { type Option, Select } from '../kit/choices.tsx';
import { useFormDraft } from '../kit/draft.ts';
import type { PolledList } from './polled-lines.ts';

/** Fills the form's `line` and `point` for a known model. */
export function PresetField({ list, isMeter }: { list: PolledList; isMeter: boolean }): VNode | null {
  const draft = useFormDraft();
  const all = useApi<Preset[]>('/settings/presets', HOUR).data ?? [];
  const presets = all.filter((preset) => preset.list === list && (preset.point.quantity === 'heat') === isMeter);
  if (presets.length === 0) return null;
  const choose = (model: string): void => {
    const preset = presets.find(({ name }) => name === model);
    draft.set('model', model || undefined);
    if (!preset) return;
    draft.set('point', { unitId: draft.get('point.unitId'), ...(preset.point as Entry) });
    draft.set('line', { ...(preset.line as Entry), ...draft.entry('line') });
  };
  const chosen = presets.find(({ name }) => name === draft.text('model'));
  const hint =
    chosen && [chosen.note, !chosen.triedOnHardware && t('set.notTriedOnHardware')].filter(Boolean).join(' ');
  return (
    <Select
      path="model"
      label={t('set.model')}
      hint={hint}
      choose={choose}
      options={[['', t('set.otherModel')], ...presets.map(({ name }): Option => [name, name])]}
    />
  );
}

import type { VNode } from 'preact';
import type { LevelPreview } from '../../../settings/level-preview.ts';
import { ask, refusedFields, send } from '../../api.ts';
import { amount, unitOf } from '../../format.ts';
import { typeForUnit } from '../../ui/form.tsx';
import { t } from '../../words/index.ts';
import { Tiles } from '../kit/choices.tsx';
import { type Draft, pruned, useFormDraft } from '../kit/draft.ts';
import { Field } from '../kit/field.tsx';
import { Section } from '../kit/groups.tsx';
import { ShapeFields } from '../vessels/shape-fields.tsx';
import { Holds, type Preview } from './live-level.tsx';

const GAUGES = ['amount', 'percent', 'stick'] as const;

/** Enters the level that was typed, if any, as the vessel's first dip. */
export async function sendFirstDip(draft: Draft, vessel: string): Promise<void> {
  const gauge = draft.text('gauge');
  const value = draft.get(gauge === 'stick' ? 'dip' : 'reading');
  const unit = { stick: 'cm', percent: '%' }[gauge];
  if (typeof value === 'number') await send(`/vessels/${vessel}/dips`, { value, unit });
}

/** Refuses a first dip that the vessel could not hold, before anything is saved. */
export async function verifyFirstDip(draft: Draft): Promise<void> {
  const gauge = draft.text('gauge');
  const field = gauge === 'stick' ? 'dip' : 'reading';
  const value = draft.get(field);
  if (typeof value !== 'number') return;
  const vessel = pruned(draft.entry('vessel'));
  const fits =
    gauge === 'stick'
      ? (await ask<LevelPreview>('/settings/preview/level', { vessel, dipCentimetres: Math.abs(value) })).dip?.level !=
        null
      : value <= (gauge === 'percent' ? 100 : Number(draft.get('vessel.capacity')));
  if (value < 0 || !fits) throw refusedFields([{ path: [field], message: t('set.dipDoesNotFit') }]);
}

export function ByHandFields({ preview }: { preview: Preview | undefined }): VNode {
  const draft = useFormDraft();
  const gauge = draft.text('gauge');
  const unit = draft.text('vessel.unit');
  const tiles = GAUGES.map((value) => ({ value, label: t(`set.gauge.${value}`, { unit: unitOf(unit) }) }));
  const dipLevel = preview?.dip?.level;
  return (
    <Section intro={t('set.byHandIntro')}>
      <Tiles label={t('set.gauge')} tiles={tiles} value={gauge} choose={(chosen) => draft.set('gauge', chosen)} />
      {gauge === 'stick' ? (
        <>
          <ShapeFields required />
          <Holds preview={preview} />
          <Field
            key="dip"
            path="dip"
            kind="number"
            unit="cm"
            optional
            label={t('set.stickNow')}
            hint={typeof dipLevel === 'number' ? `= ${amount(dipLevel, unit)}` : undefined}
          />
        </>
      ) : (
        <Field
          key="reading"
          path="reading"
          kind={gauge === 'percent' ? 'number' : typeForUnit(unit)}
          unit={gauge === 'percent' ? '%' : unitOf(unit)}
          optional
          label={t('set.levelNow')}
        />
      )}
    </Section>
  );
}

import type { VNode } from 'preact';
import type { LevelPreview } from '../../../settings/level-preview.ts';
import type { Wire } from '../../../wire.ts';
import { amount, exact, percent, quantity } from '../../format.ts';
import { Callout, Stat } from '../../ui/parts.tsx';
import { t } from '../../words/index.ts';
import { useFormDraft } from '../kit/draft.ts';
import { Field } from '../kit/field.tsx';
import { Section } from '../kit/groups.tsx';

export type Preview = Wire<LevelPreview>;

/** A sensor and a stick that differ by less than this share of the capacity agree. */
const AGREEMENT = 0.02;
/** A tank holds a little more than its plate says. Further off than this, a size is probably wrong. */
const SIZE_TOLERANCE = 0.15;
const CENTIMETRES_PER_METRE = 100;

export function Holds({ preview }: { preview: Preview | undefined }): VNode | null {
  const draft = useFormDraft();
  if (!preview?.holds) return null;
  const unit = draft.text('vessel.unit');
  const capacity = Number(draft.get('vessel.capacity'));
  const sizes = { holds: amount(preview.holds, unit), capacity: quantity(capacity, unit) };
  const fits = Math.abs(preview.holds / capacity - 1) <= SIZE_TOLERANCE;
  return (
    <div class="setting" role="status">
      <Callout tone={fits ? 'good' : 'warn'}>{t(fits ? 'set.holdsAbout' : 'set.holdsOtherwise', sizes)}</Callout>
    </div>
  );
}

function Comparison({ preview: { level, dip } }: { preview: Preview }): VNode | null {
  const draft = useFormDraft();
  if (!dip) return null;
  if (dip.level === null) return <Callout tone="warn">{t('set.dipImpossible')}</Callout>;
  const gap = level === null ? null : Math.abs(level - dip.level);
  if (gap !== null && gap <= AGREEMENT * Number(draft.get('vessel.capacity')))
    return <Callout tone="good">{t('set.dipAgrees')}</Callout>;
  const { offset } = dip;
  if (gap === null && offset === null) return null;
  return (
    <Callout tone="warn">
      <div class="stack tight">
        {gap !== null && t('set.dipDiffers', { gap: amount(gap, draft.text('vessel.unit')) })}
        {offset !== null && (
          <div class="row">
            <button type="button" class="button" onClick={() => draft.set('vessel.sensor.offset', offset)}>
              {t('set.matchDip', { offset: exact(offset * CENTIMETRES_PER_METRE, 1) })}
            </button>
          </div>
        )}
      </div>
    </Callout>
  );
}

/** The level that the form as it stands would give, beside one measured with a stick. */
export function LiveLevel({ preview, waiting }: { preview: Preview | undefined; waiting: string }): VNode {
  const draft = useFormDraft();
  const unit = draft.text('vessel.unit');
  const { level = null, measured, problem, dip, holds } = preview ?? {};
  const share = (value: number): string => percent(Math.round((100 * value) / Number(draft.get('vessel.capacity'))));
  return (
    <Section title={t('set.levelNow')}>
      <div class="setting stack tight" role="status">
        {level === null ? (
          <p class="soft">{(holds && problem) || (!measured && problem) || waiting}</p>
        ) : (
          <div class="stats">
            <Stat label={t('set.bySensor')} value={amount(level, unit)} note={share(level)} />
            {typeof dip?.level === 'number' && (
              <Stat label={t('set.byDip')} value={amount(dip.level, unit)} note={share(dip.level)} />
            )}
          </div>
        )}
        {measured && (
          <p class="soft small">{t('set.sensorSends', { value: quantity(measured.value, measured.unit) })}</p>
        )}
      </div>
      {holds && measured && (
        <Field path="dip" kind="number" unit="cm" optional label={t('set.dip')} hint={t('set.dipHint')} />
      )}
      {preview?.dip && (
        <div class="setting">
          <Comparison preview={preview} />
        </div>
      )}
    </Section>
  );
}

import type { VNode } from 'preact';
import { unitOf } from '../../format.ts';
import { t } from '../../words/index.ts';
import { Flag, type Option, Select } from '../kit/choices.tsx';
import { useFormDraft } from '../kit/draft.ts';
import { Field } from '../kit/field.tsx';
import { More, Rows } from '../kit/groups.tsx';
import { blankPrice, type PriceKind } from './templates.ts';

function EnergyFields({ path }: { path: string }): VNode {
  const byFactor = useFormDraft().text(`${path}.method`) === 'factor';
  return (
    <>
      <Field path={`${path}.perMWh`} kind="number" unit="€/MWh" half label={t('set.energyPrice')} />
      <Field path="contract.moisture.limit" kind="number" unit="%" half label={t('set.moistureLimit')} />
      {byFactor && <Field path={`${path}.perTonne`} kind="number" unit="€/t" label={t('set.unitPrice')} />}
      <p class="setting soft small">{t('set.energyTableHint')}</p>
      <More title={t('set.energyTable')}>
        <Rows path={`${path}.table`} addLabel={t('set.addRow')} blank={{}}>
          {(row) => (
            <>
              <Field path={`${row}.moisture`} kind="number" unit="%" half label={t('set.moistureUpTo')} />
              <Field path={`${row}.kWhPerTonne`} kind="count" half label="kWh/t" />
              {byFactor && <Field path={`${row}.factor`} kind="number" half label={t('set.factor')} />}
            </>
          )}
        </Rows>
        <Field path="contract.moisture.measures" kind="number" half label={t('set.moistureMeasures')} placeholder="5" />
        <Field
          path="contract.moisture.mostOverLimit"
          kind="number"
          half
          label={t('set.mostOverLimit')}
          placeholder="1"
        />
      </More>
    </>
  );
}

interface PriceProps {
  path: string;
  label: string;
  kinds: PriceKind[];
  series: string;
}

export function PriceFields({ path, label, kinds, series }: PriceProps): VNode {
  const draft = useFormDraft();
  const kind = draft.text(`${path}.kind`);
  const contractKind = draft.text('contract.kind');
  const perUnit = contractKind === 'one-off' ? '€' : `€/${unitOf(draft.text('contract.unit') || 'L')}`;
  const choose = (chosen: string): void => {
    draft.set(path, chosen ? blankPrice(chosen as PriceKind, series) : undefined);
    if (chosen === 'energy') draft.set('contract.unit', 't');
    if (chosen === 'bulletin') draft.set('contract.unit', 'L');
  };
  const options = [...kinds.map((each): Option => [each, t(`set.price.${each}`)]), ['', t('set.price.none')] as const];
  return (
    <>
      <Select path={`${path}.kind`} label={label} options={options} choose={choose} />
      {kind === 'bulletin' && (
        <Field path={`${path}.discountPercent`} kind="number" unit="%" label={t('set.discount')} placeholder="0" />
      )}
      {kind === 'bulletin' && contractKind === 'fleet' && (
        <Flag path={`${path}.betterPromotion`} label={t('set.betterPromotion')} />
      )}
      {kind === 'reference' && (
        <>
          <Field path={`${path}.factor`} kind="number" half label={t('set.scale')} placeholder="1" />
          <Field
            path={`${path}.discount`}
            kind="number"
            unit={perUnit}
            half
            label={t('set.discount')}
            placeholder="0"
          />
        </>
      )}
      {kind === 'fixed' && (
        <Field
          path={`${path}.unitPrice`}
          kind={contractKind === 'one-off' ? 'count' : 'number'}
          unit={perUnit}
          label={t('set.unitPrice')}
        />
      )}
      {kind === 'energy' && <EnergyFields path={path} />}
      {(kind === 'fixed' || kind === 'energy' || kind === 'reference') && (
        <Flag path={`${path}.vatIncluded`} label={t('set.vatIncluded')} otherwise={kind === 'reference'} />
      )}
    </>
  );
}

import type { VNode } from 'preact';
import { type Quantity, unitsOf } from '../../../../core/model/units.ts';
import { unitOf } from '../../format.ts';
import { t } from '../../words/index.ts';
import { type Option, Select } from '../kit/choices.tsx';
import { useFormDraft } from '../kit/draft.ts';
import { Field } from '../kit/field.tsx';

const LEVEL_QUANTITIES = [
  'distance',
  'fill_height',
  'percent',
  'volume',
  'weight',
  'pressure',
] as const satisfies Quantity[];

/** These only become an amount through the vessel's shape. */
export const needsShape = (quantity: string): boolean => ['distance', 'fill_height', 'pressure'].includes(quantity);

/** What a number means. Neither is guessed, since a field called "depth" is an air gap on one make and oil on another. */
export function MeaningFields({ path }: { path: string }): VNode {
  const draft = useFormDraft();
  const quantity = LEVEL_QUANTITIES.find((each) => each === draft.text(`${path}.quantity`));
  const choose = (chosen: string): void => {
    draft.set(`${path}.quantity`, chosen || undefined);
    draft.set(`${path}.unit`, chosen === 'percent' ? '%' : undefined);
  };
  const none: Option = ['', t('set.choose')];
  return (
    <>
      <Select
        path={`${path}.quantity`}
        required
        label={t('set.measures')}
        choose={choose}
        options={[none, ...LEVEL_QUANTITIES.map((each): Option => [each, t(`set.quantity.${each}`)])]}
      />
      {quantity && quantity !== 'percent' && (
        <Select
          path={`${path}.unit`}
          required
          label={t('set.inUnit')}
          options={[none, ...unitsOf(quantity).map((unit): Option => [unit, unitOf(unit)])]}
        />
      )}
    </>
  );
}

export const ErrorCodesField = (): VNode => (
  <Field
    path="vessel.sensor.errorCodes"
    kind="list"
    optional
    label={t('set.errorCodes')}
    hint={t('set.errorCodesHint')}
  />
);

export const CountUnitField = ({ path }: { path: string }): VNode => (
  <Select
    path={path}
    label={t('set.meterCounts')}
    otherwise="kWh"
    options={unitsOf('heat').map((unit): Option => [unit, unit])}
  />
);

import type { VNode } from 'preact';
import type { Shape } from '../../../../core/config/vessel.ts';
import { unitOf } from '../../format.ts';
import { Fault } from '../../ui/faults.tsx';
import { typeForUnit } from '../../ui/form.tsx';
import { t } from '../../words/index.ts';
import { Tiles } from '../kit/choices.tsx';
import { useFormDraft } from '../kit/draft.ts';
import { Field, useFault } from '../kit/field.tsx';
import { Rows } from '../kit/groups.tsx';

type Size = 'diameter' | 'length' | 'width' | 'height' | 'coneHeight' | 'hopperHeight';
type Extra = 'endDepth' | 'outletDiameter' | 'outletLength' | 'outletWidth';

/** `outline` is drawn in a box of 64 by 48. */
const SHAPES: Record<Shape['kind'], { sizes: Size[]; extras: Extra[]; outline: string }> = {
  'horizontal-cylinder': {
    sizes: ['diameter', 'length'],
    extras: ['endDepth'],
    outline: 'M14 11h36a8 13 0 0 1 0 26H14a8 13 0 0 1 0-26zM14 11a8 13 0 0 1 0 26M22 37v5M46 37v5',
  },
  'vertical-cylinder': {
    sizes: ['diameter', 'height'],
    extras: ['endDepth'],
    outline: 'M19 9a13 5 0 0 1 26 0v30a13 5 0 0 1-26 0zM19 9a13 5 0 0 0 26 0',
  },
  box: {
    sizes: ['length', 'width', 'height'],
    extras: [],
    outline: 'M10 16l10-9h34v26l-10 9H10zM10 16h34v26M44 16l10-9',
  },
  oval: {
    sizes: ['length', 'width', 'height'],
    extras: [],
    outline:
      'M19 5h26a9 9 0 0 1 9 9v20a9 9 0 0 1-9 9H19a9 9 0 0 1-9-9V14a9 9 0 0 1 9-9zM19 5a9 9 0 0 1 9 9v20a9 9 0 0 1-9 9',
  },
  'cone-silo': {
    sizes: ['diameter', 'height', 'coneHeight'],
    extras: ['outletDiameter'],
    outline: 'M20 7a12 4 0 0 1 24 0v22L34 45h-4L20 29zM20 7a12 4 0 0 0 24 0M20 29a12 4 0 0 0 24 0',
  },
  'hopper-silo': {
    sizes: ['length', 'width', 'height', 'hopperHeight'],
    extras: ['outletLength', 'outletWidth'],
    outline: 'M14 11l8-7h28v18L34 45h-6L14 29zM14 11h28v18H14M42 11l8-7M42 29l8-7M42 29l-8 16',
  },
  table: { sizes: [], extras: [], outline: 'M14 6h36v36H14zM14 15h36M14 24h36M14 33h36M30 6v36' },
};
const KINDS = Object.keys(SHAPES) as Shape['kind'][];

function StrappingTable(): VNode {
  const unit = useFormDraft().text('vessel.shape.unit') || 'L';
  return (
    <Rows path="vessel.shape.rows" addLabel={t('set.addRow')} blank={['', '']}>
      {(row) => (
        <>
          <Field path={`${row}.0`} kind="cm" half label={t('set.size.height')} />
          <Field path={`${row}.1`} kind={typeForUnit(unit)} unit={unitOf(unit)} half label={t('quantity')} />
        </>
      )}
    </Rows>
  );
}

/** The `vessel.shape` of a form: a picture to pick, and its inside sizes in centimetres. */
export function ShapeFields({ required = false }: { required?: boolean }): VNode {
  const draft = useFormDraft();
  const kind = KINDS.find((each) => each === draft.text('vessel.shape.kind'));
  const choose = (chosen: string): void => {
    const { sizes } = SHAPES[chosen as Shape['kind']];
    const kept = Object.fromEntries(sizes.map((size) => [size, draft.get(`vessel.shape.${size}`)]));
    const table = {
      unit: draft.text('vessel.unit'),
      rows: [
        [0, 0],
        ['', ''],
      ],
    };
    draft.set('vessel.shape', { kind: chosen, ...(chosen === 'table' ? table : kept) });
  };
  const tiles = KINDS.map((value) => ({
    value,
    label: t(`set.shape.${value}`),
    picture: (
      <svg class="shape" viewBox="0 0 64 48" aria-hidden="true">
        <path d={SHAPES[value].outline} />
      </svg>
    ),
  }));
  const { sizes = [], extras = [] } = kind ? SHAPES[kind] : {};
  return (
    <>
      <Tiles label={t('set.shape')} tiles={tiles} value={kind ?? ''} choose={choose} required={required} />
      {sizes.map((size) => (
        <Field key={size} path={`vessel.shape.${size}`} kind="cm" half label={t(`set.size.${size}`)} />
      ))}
      {extras.map((extra) => (
        <Field
          key={extra}
          path={`vessel.shape.${extra}`}
          kind="cm"
          half
          label={t(`set.size.${extra}`)}
          placeholder="0"
        />
      ))}
      {kind === 'table' && <StrappingTable />}
      {kind && (
        <p class="setting soft small">
          {t(`set.sizesHint.${kind === 'horizontal-cylinder' || kind === 'table' ? kind : 'other'}`)}
        </p>
      )}
      <Fault text={useFault('vessel.shape') && t('set.shapeDoesNotFit')} />
    </>
  );
}

import type { VNode } from 'preact';
import type { Entry } from '../../../../core/config/editing/data.ts';
import { newId } from '../../../../core/config/editing/new-id.ts';
import { t } from '../../words/index.ts';
import { Flag, type Option, Select } from '../kit/choices.tsx';
import { type Draft, entriesIn, textIn, useFormDraft } from '../kit/draft.ts';
import { Field } from '../kit/field.tsx';
import { More, Rows } from '../kit/groups.tsx';

const KINDS = ['price-gap', 'price-cut', 'price-ratio', 'yes-no', 'proportional'] as const;

const isAboutPrice = (kind: string): boolean => kind.startsWith('price-');

function Criterion({ path }: { path: string }): VNode {
  const draft = useFormDraft();
  const kind = draft.text(`${path}.kind`);
  const choose = (chosen: string): void => {
    const { points, name, column } = draft.entry(path);
    draft.set(path, { kind: chosen, points, name, column: isAboutPrice(chosen) ? undefined : column });
  };
  const kinds = KINDS.map((each): Option => [each, t(`set.criterion.${each}`)]);
  return (
    <>
      <Select path={`${path}.kind`} label={t('set.criterionKind')} options={kinds} choose={choose} />
      <Field path={`${path}.points`} kind="number" half label={t('set.criterionPoints')} />
      <Field path={`${path}.name`} half optional={isAboutPrice(kind)} label={t('set.criterionName')} />
      {kind === 'proportional' && (
        <Field path={`${path}.above`} kind="number" label={t('set.criterionAbove')} placeholder="0" />
      )}
    </>
  );
}

/** The tender as it will be saved. A criterion's column in a file of bids is made from its name. */
export function tenderOf(draft: Draft): Entry | undefined {
  const tender = draft.entry('contract.tender');
  const criteria = entriesIn(tender.criteria);
  if (criteria.length === 0) return undefined;
  const columns = criteria.map(({ column }) => textIn(column));
  const withColumn = (criterion: Entry): Entry => {
    if (isAboutPrice(textIn(criterion.kind)) || criterion.column !== undefined) return criterion;
    columns.push(newId(textIn(criterion.name), columns));
    return { ...criterion, column: columns.at(-1) };
  };
  return { ...tender, criteria: criteria.map(withColumn) };
}

export function TenderFields(): VNode {
  const draft = useFormDraft();
  return (
    <More title={t('bids.criteria')}>
      <Rows path="contract.tender.criteria" addLabel={t('set.addCriterion')} blank={{ kind: 'price-gap' }}>
        {(row) => <Criterion path={row} />}
      </Rows>
      {draft.list('contract.tender.criteria').length > 0 && (
        <>
          <Field
            path="contract.tender.price"
            kind={draft.get('contract.tender.per') ? 'number' : 'count'}
            unit="€"
            half
            label={t('bids.tenderPrice')}
          />
          <Field path="contract.tender.per" half optional label={t('set.tenderPer')} hint={t('set.tenderPerHint')} />
          <Flag path="contract.tender.excludeAbovePrice" label={t('set.excludeAbove')} otherwise />
          <Field
            path="contract.tender.abnormal.pointsAboveMean"
            kind="number"
            optional
            label={t('set.abnormalPoints')}
          />
          <Field path="contract.tender.abnormal.trimFrom" kind="number" optional label={t('set.abnormalTrim')} />
        </>
      )}
    </More>
  );
}

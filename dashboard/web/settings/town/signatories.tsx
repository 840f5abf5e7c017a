import type { VNode } from 'preact';
import { t } from '../../words/index.ts';
import { Field } from '../kit/field.tsx';
import { Rows } from '../kit/groups.tsx';

/** Who signs a buyer's statements, reports and penalty proposals. */
export function Signatories({ buyer }: { buyer: string }): VNode {
  return (
    <Rows path={`${buyer}.signatories`} addLabel={t('set.addSignatory')} blank={{}}>
      {(row) => (
        <>
          <Field path={`${row}.role`} half label={t('set.signatoryRole')} />
          <Field path={`${row}.name`} half optional label={t('set.signatoryName')} />
        </>
      )}
    </Rows>
  );
}

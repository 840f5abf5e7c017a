import type { VNode } from 'preact';
import { unitOf } from '../../format.ts';
import { t } from '../../words/index.ts';
import { type Option, Select } from '../kit/choices.tsx';
import { type Draft, useDraft } from '../kit/draft.ts';
import { EntryPage, type EntryProps, entryChange, entryOf } from '../kit/entry.tsx';
import { Field } from '../kit/field.tsx';
import { type FormChange, SettingsForm } from '../kit/form.tsx';
import { More, Rows, Section } from '../kit/groups.tsx';
import type { Settings } from '../kit/requests.ts';
import { LANGUAGE_OPTIONS } from '../town/town.tsx';

/** The `supplier` of a form. A contract's form shows these for a supplier that is new. */
export function SupplierFields({ needsMail }: { needsMail: boolean }): VNode {
  return (
    <>
      <Field path="supplier.name" label={t('set.company')} />
      <Field path="supplier.email" kind="list" optional={!needsMail} label={t('set.ordersEmail')} />
      <More title={t('set.supplierMore')}>
        <Field path="supplier.phone" half optional label={t('set.phone')} />
        <Field path="supplier.taxId" half optional label={t('set.taxId')} />
        <Field
          path="supplier.emergencyEmail"
          kind="list"
          optional
          label={t('set.emergencyEmail')}
          hint={t('set.emergencyEmailHint')}
        />
        <Select
          path="supplier.language"
          label={t('set.ordersLanguage')}
          options={[['', t('set.townLanguage')], ...LANGUAGE_OPTIONS]}
        />
        <Field path="supplier.webhook.url" optional label={t('set.webhookUrl')} hint={t('set.webhookHint')} />
        <Field path="supplier.webhook.secret" kind="secret" optional label={t('set.webhookSecret')} />
      </More>
    </>
  );
}

/** A stored secret stays in the form when its address is cleared, and would be refused alone. */
export function supplierChange(view: Settings, draft: Draft): FormChange {
  const supplier = draft.entry('supplier');
  const webhook = draft.get('supplier.webhook.url') === undefined ? undefined : supplier.webhook;
  return entryChange(view, 'suppliers', { ...supplier, webhook }, 'supplier');
}

const TRUCK_UNITS = ['L', 't', 'm3', 'kg'];

function TruckFields(): VNode {
  return (
    <Section title={t('plan.trucks')} intro={t('plan.trucksIntro')}>
      <Field path="supplier.depot.latitude" kind="signed" half optional label={t('plan.depotLatitude')} />
      <Field path="supplier.depot.longitude" kind="signed" half optional label={t('plan.depotLongitude')} />
      <Rows path="supplier.trucks" addLabel={t('plan.addTruck')} blank={{ unit: 'L' }}>
        {(row) => (
          <>
            <Field path={`${row}.name`} half label={t('plan.truckName')} />
            <Field path={`${row}.tripsPerDay`} kind="number" half label={t('plan.tripsPerDay')} placeholder="1" />
            <Field path={`${row}.capacity`} kind="count" half label={t('plan.truckCapacity')} />
            <Select
              path={`${row}.unit`}
              half
              label={t('unit')}
              options={TRUCK_UNITS.map((unit): Option => [unit, unitOf(unit)])}
            />
            <Field
              path={`${row}.products`}
              kind="list"
              optional
              label={t('plan.truckProducts')}
              hint={t('plan.truckProductsHint')}
            />
          </>
        )}
      </Rows>
    </Section>
  );
}

export function SupplierPage({ view, id }: EntryProps): VNode {
  const draft = useDraft(() => ({ supplier: entryOf(view, 'suppliers', id) }));
  return (
    <EntryPage view={view} id={id} list="suppliers" newTitle={t('set.add.suppliers')}>
      <SettingsForm view={view} draft={draft} changes={() => [supplierChange(view, draft)]} next="#/settings/suppliers">
        <Section>
          <SupplierFields needsMail={false} />
        </Section>
        <TruckFields />
      </SettingsForm>
    </EntryPage>
  );
}

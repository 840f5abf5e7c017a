import type { VNode } from 'preact';
import { NOTE_LABELS } from '../../../../core/model/note-fields.ts';
import { unitOf } from '../../format.ts';
import { state } from '../../state.ts';
import { typeForUnit } from '../../ui/form.tsx';
import { t } from '../../words/index.ts';
import { Flag, type Option, Select, Ticks } from '../kit/choices.tsx';
import { useFormDraft } from '../kit/draft.ts';
import { Field } from '../kit/field.tsx';
import { More, Section } from '../kit/groups.tsx';
import { Signatories } from '../town/signatories.tsx';
import { UnloadingFields } from '../town/unloading-fields.tsx';
import { DeadlineFields } from './deadline-fields.tsx';
import { TenderFields } from './tender-fields.tsx';

const ATTACHMENTS = ['photo', 'certificate', 'moisture-printout', 'signature'];

const TICKET_FIELDS = ['station', 'time', 'department', 'ticket', 'signed', 'odometer'] as const;

function Dates(): VNode {
  const draft = useFormDraft();
  return (
    <More title={t('set.datesAndBudget')}>
      <Field path="contract.start" kind="date" half optional label={t('set.firstDay')} />
      <Field path="contract.end" kind="date" half optional label={t('set.lastDay')} />
      <Field path="contract.budget.amount" kind="count" unit="€" half optional label={t('set.budget')} />
      <Field path="contract.vatPercent" kind="number" unit="%" half label={t('set.vat')} placeholder="21" />
      {draft.get('contract.budget.amount') !== undefined && (
        <Flag path="contract.budget.vatIncluded" label={t('set.budgetWithVat')} otherwise />
      )}
      <Field path="contract.renewal.times" kind="number" half optional label={t('set.renewals')} />
      <Field path="contract.renewal.months" kind="number" half optional label={t('set.renewalMonths')} />
      <Field path="contract.renewal.noticeMonths" kind="number" half optional label={t('set.noticeMonths')} />
      <Field path="contract.warrantyMonths" kind="number" half optional label={t('set.warrantyMonths')} />
    </More>
  );
}

function Deliveries(): VNode {
  const draft = useFormDraft();
  const byEnergy = draft.text('contract.price.kind') === 'energy';
  const contractUnit = draft.text('contract.unit');
  const load = { kind: typeForUnit(contractUnit), unit: unitOf(contractUnit), half: true, optional: true };
  const labels = Object.entries(NOTE_LABELS).map(([key, label]): Option => [key, label[state.language]]);
  return (
    <>
      <More title={t('set.deliveries')}>
        <Select
          path="contract.managedBy"
          label={t('supply.managedBy')}
          hint={t('supply.managedByHint')}
          otherwise="town"
          options={[
            ['town', t('supply.managedBy.town')],
            ['supplier', t('supply.managedBy.supplier')],
          ]}
        />
        <Field path="contract.autonomyDays" kind="number" label={t('set.autonomyDays')} placeholder="15" />
        <UnloadingFields path="contract.unloading" hint={t('set.anyDayHint')} />
        <Field path="contract.load.minimum" {...load} label={t('set.minimumLoad')} />
        <Field path="contract.load.maximum" {...load} label={t('set.maximumLoad')} />
        <DeadlineFields kind="replacement" optional />
        <Flag path="contract.deadlines.ordinary.rollOver" label={t('set.rollOver')} />
        <Flag path="contract.load.withoutNotice" label={t('set.withoutNotice')} hint={t('set.withoutNoticeHint')} />
      </More>
      <More title={t('set.deliveryNote')}>
        <Ticks
          path="contract.delivery.fields"
          label={t('set.noteFields')}
          options={labels.filter(([key]) => !ATTACHMENTS.includes(key))}
        />
        <Ticks
          path="contract.delivery.optionalFields"
          label={t('supply.optionalFields')}
          options={labels.filter(([key]) => !ATTACHMENTS.includes(key))}
        />
        <Field
          path="contract.delivery.meterValidMonths"
          kind="number"
          label={t('supply.meterValidMonths')}
          placeholder="12"
        />
        <Ticks
          path="contract.delivery.attachments"
          label={t('set.noteAttachments')}
          options={labels.filter(([key]) => ATTACHMENTS.includes(key))}
        />
      </More>
      {byEnergy && (
        <More title={t('set.woodOrigin')}>
          <Field
            path="contract.origins.classes"
            kind="list"
            optional
            label={t('set.originClasses')}
            hint={t('set.withCommas')}
          />
          <Field path="contract.origins.priority" kind="list" optional label={t('set.priorityOrigins')} />
          <Field
            path="contract.origins.promisedPercent"
            kind="number"
            unit="%"
            optional
            label={t('set.promisedShare')}
          />
        </More>
      )}
    </>
  );
}

/** What a first order can do without. */
export function OtherTerms({ kind }: { kind: string }): VNode {
  const draft = useFormDraft();
  const supply = kind === 'supply';
  const ticketFields = TICKET_FIELDS.map((name): Option => [name, t(`set.ticket.${name}`)]);
  return (
    <Section title={t('set.otherTerms')}>
      <More title={t('set.namesAndFile')}>
        {kind !== 'one-off' && <Field path="contract.name" optional label={t('set.contractName')} />}
        {supply && <Field path="contract.product" optional label={t('set.product')} />}
        <Field path="contract.fileNumber" half optional label={t('set.fileNumber')} />
        <Field path="contract.orderPrefix" half label={t('set.orderPrefix')} placeholder="PED" />
        <Field path="contract.buyer.name" optional label={t('set.buyer')} hint={t('set.buyerHint')} />
        <Field path="contract.buyer.taxId" half optional label={t('set.taxId')} />
        <Field path="contract.buyer.address" half optional label={t('set.address')} />
        {draft.get('contract.buyer.name') !== undefined && <Signatories buyer="contract.buyer" />}
      </More>
      <Dates />
      {supply && <Deliveries />}
      {kind === 'fleet' && (
        <More title={t('set.tickets')}>
          <Ticks path="contract.ticketFields" label={t('set.ticketFields')} options={ticketFields} />
        </More>
      )}
      <TenderFields />
    </Section>
  );
}

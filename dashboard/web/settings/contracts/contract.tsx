import type { VNode } from 'preact';
import type { Entry } from '../../../../core/config/editing/data.ts';
import { STOCK_UNITS } from '../../../../core/model/units.ts';
import { withQuery } from '../../api.ts';
import { useView } from '../../navigation.ts';
import { Callout, Card } from '../../ui/parts.tsx';
import { Page } from '../../ui/states.tsx';
import { t } from '../../words/index.ts';
import { type Option, Select, Ticks } from '../kit/choices.tsx';
import {
  choicesFrom,
  type Draft,
  entriesIn,
  entryIn,
  listIn,
  pruned,
  textIn,
  useDraft,
  useFormDraft,
} from '../kit/draft.ts';
import { EntryPage, type EntryProps, entryChange, entryOf, linkChanges } from '../kit/entry.tsx';
import { Field } from '../kit/field.tsx';
import { type FormChange, SettingsForm } from '../kit/form.tsx';
import { Section } from '../kit/groups.tsx';
import type { Settings } from '../kit/requests.ts';
import { LinkRow } from '../lists.tsx';
import { DeadlineFields } from './deadline-fields.tsx';
import { WorkedExample } from './example.tsx';
import { OtherTerms } from './other-terms.tsx';
import { PenaltyFields } from './penalty-fields.tsx';
import { PriceFields } from './price-fields.tsx';
import { SupplierFields, supplierChange } from './supplier.tsx';
import { contractFrom, TEMPLATES, type Template } from './templates.ts';
import { tenderOf } from './tender-fields.tsx';

/** Past this, ticking them here is no help: each vessel names its contract, or a spreadsheet does. */
const MOST_TICKED = 60;

const fuelOf = ({ fuel, unit }: Entry): string => textIn(fuel) || (unit === 'kg' || unit === 't' ? 'chips' : 'oil');

/** The vessels that have no contract yet and hold the fuel that such a contract is for. */
function likelyVessels(vessels: Entry[], template: Template): Entry[] {
  const free = vessels.filter(({ contract, mode }) => contract === undefined && mode !== 'watch');
  const [first] = free;
  const fuels = { bulletin: 'oil', energy: 'chips', fixed: first && fuelOf(first), fleet: null, 'one-off': null };
  return free.filter((vessel) => fuelOf(vessel) === fuels[template]);
}

function contractDraft(view: Settings, id: string | undefined, template: Template | undefined): Entry {
  const vessels = entriesIn(view.settings.vessels);
  const tickable = vessels.length <= MOST_TICKED ? vessels : [];
  const covered = template
    ? likelyVessels(tickable, template)
    : vessels.filter(({ contract }) => textIn(contract) === id);
  const contract = template ? contractFrom(template, textIn(covered[0]?.unit) || 'L') : entryOf(view, 'contracts', id);
  return { contract, vessels: covered.map((vessel) => textIn(vessel.id)) };
}

function contractOf(draft: Draft): Entry {
  const contract = draft.entry('contract');
  return {
    ...contract,
    budget: entryIn(contract.budget).amount === undefined ? undefined : contract.budget,
    tender: tenderOf(draft),
  };
}

function changesFor(view: Settings, draft: Draft): FormChange[] {
  const supplier = draft.text('contract.supplier') === '' ? [supplierChange(view, draft)] : [];
  const entry = { ...contractOf(draft), supplier: supplier[0]?.path[1] ?? draft.get('contract.supplier') };
  const contract = entryChange(view, 'contracts', entry, 'contract');
  const id = contract.path[1] ?? '';
  const links = linkChanges(view, 'vessels', 'contract', id, draft.list('vessels'));
  // A vessel that was only watched until now must not start ordering unasked.
  const approvals = links.flatMap(({ path: [, vessel = ''], value }) => {
    const { contract: former, mode } = entryOf(view, 'vessels', vessel);
    return value !== null && former === undefined && mode === undefined
      ? [{ path: ['vessels', vessel, 'mode'], value: 'approve' }]
      : [];
  });
  return [...supplier, contract, ...links, ...approvals];
}

function Prices({ kind }: { kind: string }): VNode {
  const draft = useFormDraft();
  const ownRule = kind === 'fleet' && draft.get('contract.price') === undefined;
  const fuels = ownRule ? Object.keys(draft.entry('contract.fuels')) : [];
  const fuelName = (fuel: string): string => (fuel === 'diesel' || fuel === 'petrol' ? t(`set.fuel.${fuel}`) : fuel);
  const kinds = {
    supply: ['bulletin', 'energy', 'fixed', 'reference'],
    fleet: ['bulletin', 'reference', 'fixed'],
    'one-off': ['fixed'],
  } as const;
  const offered = [...(kinds[kind as keyof typeof kinds] ?? kinds.supply)];
  return (
    <Section title={t('set.price')}>
      {!ownRule && (
        <PriceFields
          path="contract.price"
          label={t('set.priceRule')}
          kinds={offered}
          series={kind === 'fleet' ? 'diesel' : 'heating-oil'}
        />
      )}
      {fuels.map((fuel) => (
        <PriceFields
          key={fuel}
          path={`contract.fuels.${fuel}.price`}
          label={fuelName(fuel)}
          kinds={offered}
          series={fuel}
        />
      ))}
      {kind === 'supply' && draft.text('contract.price.kind') === 'fixed' && (
        <Select
          path="contract.unit"
          label={t('set.orderUnit')}
          options={STOCK_UNITS.map((each): Option => [each, t(`set.unit.${each}`)])}
        />
      )}
    </Section>
  );
}

function ContractForm({ view, id, template }: EntryProps & { template: Template | undefined }): VNode {
  const draft = useDraft(() => contractDraft(view, id, template));
  const kind = draft.text('contract.kind') || 'supply';
  const dated = draft.list('contract.changes').length > 0;
  const suppliers = choicesFrom(view.settings.suppliers);
  const vessels = choicesFrom(view.settings.vessels);
  const next = listIn(view.settings.contracts).length === 0 ? '#/settings' : '#/settings/contracts';
  return (
    <SettingsForm
      view={view}
      draft={draft}
      changes={() => changesFor(view, draft)}
      next={next}
      aside={<WorkedExample contract={pruned(contractOf(draft))} />}
    >
      {id !== undefined && (
        <Callout tone={dated ? 'warn' : 'plain'}>
          {t(dated ? 'set.hasDatedTerms' : 'set.editFromNow')}{' '}
          <a href={`#/contracts/${id}/terms`}>{t('set.datedTerms')}</a>
        </Callout>
      )}
      <Section title={t('supplier')}>
        {kind === 'one-off' && <Field path="contract.name" placeholder={id} label={t('set.whatIsBought')} />}
        {suppliers.length > 0 && (
          <Select
            path="contract.supplier"
            label={t('set.whoSupplies')}
            options={[['', t('set.newSupplier')], ...suppliers]}
          />
        )}
        {draft.text('contract.supplier') === '' && <SupplierFields needsMail={kind === 'supply'} />}
        {kind === 'supply' && vessels.length > 0 && vessels.length <= MOST_TICKED && (
          <Ticks path="vessels" label={t('set.coveredVessels')} options={vessels} />
        )}
      </Section>
      {kind !== 'fleet' && (
        <Section title={t('set.deadlines')}>
          <DeadlineFields kind="ordinary" optional={id !== undefined} />
          {kind === 'supply' && <DeadlineFields kind="urgent" optional />}
        </Section>
      )}
      <Prices kind={kind} />
      <PenaltyFields />
      <OtherTerms kind={kind} />
    </SettingsForm>
  );
}

export function ContractPage({ view, id }: EntryProps): VNode {
  const [{ template: wanted }] = useView({ template: '' });
  const template = id === undefined ? TEMPLATES.find((each) => each === wanted) : undefined;
  if (id !== undefined || template)
    return (
      <EntryPage
        key={template}
        view={view}
        id={id}
        list="contracts"
        newTitle={t(`set.template.${template ?? 'fixed'}`)}
        back={template && '#/settings/contracts/new?'}
      >
        <ContractForm view={view} id={id} template={template} />
      </EntryPage>
    );
  return (
    <Page
      title={t('set.whichContract')}
      back={listIn(view.settings.contracts).length === 0 ? '#/settings' : '#/settings/contracts'}
    >
      <Card>
        <ul class="list">
          {TEMPLATES.map((each) => (
            <LinkRow
              key={each}
              href={withQuery('#/settings/contracts/new', { template: each })}
              name={t(`set.template.${each}`)}
              note={t(`set.template.${each}.note`)}
            />
          ))}
        </ul>
      </Card>
    </Page>
  );
}

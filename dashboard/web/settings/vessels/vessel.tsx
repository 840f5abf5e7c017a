import type { VNode } from 'preact';
import { type Change, dataAt, type Entry } from '../../../../core/config/editing/data.ts';
import { STOCK_UNITS } from '../../../../core/model/units.ts';
import { tidy } from '../../../../core/numbers.ts';
import { withQuery } from '../../api.ts';
import { unitOf } from '../../format.ts';
import { useView } from '../../navigation.ts';
import { state } from '../../state.ts';
import { typeForUnit } from '../../ui/form.tsx';
import { PauseAction, PausePanel } from '../../ui/pause-panel.tsx';
import { t } from '../../words/index.ts';
import { Flag, type Option, Select, Tiles } from '../kit/choices.tsx';
import { choicesFrom, type Draft, entriesIn, idsIn, listIn, textIn, useDraft, useFormDraft } from '../kit/draft.ts';
import { EntryPage, type EntryProps, entryChange, entryOf } from '../kit/entry.tsx';
import { Field } from '../kit/field.tsx';
import { type FormChange, SettingsForm } from '../kit/form.tsx';
import { More, Section } from '../kit/groups.tsx';
import type { Settings } from '../kit/requests.ts';
import { withoutPoints } from '../sensors/polled-lines.ts';
import { ShapeFields } from './shape-fields.tsx';
import { UsageFields } from './usage-fields.tsx';

const USUAL_UNITS = { oil: 'L', chips: 'm3', pellets: 't', lpg: 'L' } as const;
type Fuel = keyof typeof USUAL_UNITS;
const AMOUNTS = ['capacity', 'annualUse', 'unusable', 'minimumLevel', 'burnPerHour'];
/** Between these no density is needed. */
const FACTORS: Record<string, number> = { 'L m3': 0.001, 'm3 L': 1000, 'kg t': 0.001, 't kg': 1000 };
const MODES = ['approve', 'automatic', 'watch'] as const;

/** A new vessel asks before it orders, and joins the contract if there is only one that it could. */
function newVessel({ settings }: Settings): Entry {
  const [only, ...others] = supplyContracts(settings);
  const contract = others.length === 0 && textIn(only?.unit ?? 'L') === 'L' ? only?.id : undefined;
  return { name: undefined, unit: 'L', capacity: undefined, mode: 'approve', contract };
}

const supplyContracts = (settings: Entry): Entry[] =>
  entriesIn(settings.contracts).filter(({ kind = 'supply' }) => kind === 'supply');

/** A broker user that is left with no vessel could report for none, which is what its list then says. */
function removalsFor({ settings }: Settings, id: string): Change[] {
  const users = entriesIn(dataAt(settings, ['mqtt', 'users'])).filter((user) => listIn(user.vessels).includes(id));
  return [
    ...withoutPoints(settings, id),
    ...users.map((user) => ({
      path: ['mqtt', 'users', textIn(user.username), 'vessels'],
      value: listIn(user.vessels).filter((each) => each !== id),
    })),
  ];
}

function Particulars(): VNode {
  const draft = useFormDraft();
  const unit = unitOf(draft.text('vessel.unit'));
  const kind = typeForUnit(draft.text('vessel.unit'));
  return (
    <More>
      <Field
        path="vessel.safeFillPercent"
        kind="number"
        unit="%"
        half
        label={t('set.safeFill')}
        placeholder={draft.text('vessel.fuel') === 'lpg' ? '85' : '95'}
      />
      <Field path="vessel.unusable" kind={kind} unit={unit} half label={t('set.unusable')} placeholder="0" />
      <Field
        path="vessel.minimumLevel"
        kind={kind}
        unit={unit}
        optional
        label={t('set.minimumLevel')}
        hint={t('set.minimumLevelHint')}
      />
      <Field path="vessel.density" kind="count" unit="kg/m³" half optional label={t('set.density')} />
      <Field path="vessel.energyContent" kind="number" unit="kWh/kg" half optional label={t('set.energyContent')} />
      <Field path="vessel.from" kind="date" half optional label={t('set.joins')} />
      <Field path="vessel.until" kind="date" half optional label={t('set.leaves')} />
    </More>
  );
}

/** The saved amounts follow the unit. One that has been typed anew is taken to be in the new unit already. */
function convertAmounts(draft: Draft, saved: Entry, unit: string): void {
  const inUnit = (key: string, to: string): number =>
    tidy(Number(saved[key]) * (FACTORS[`${textIn(saved.unit)} ${to}`] ?? 1));
  for (const key of AMOUNTS) {
    const isUntouched = Number(draft.get(`vessel.${key}`)) === inUnit(key, draft.text('vessel.unit'));
    if (isUntouched) draft.set(`vessel.${key}`, inUnit(key, unit));
  }
}

/** `saved` is empty for a new vessel. */
function Amounts({ saved }: { saved: Entry }): VNode {
  const isNew = saved.id === undefined;
  const draft = useFormDraft();
  const unit = draft.text('vessel.unit');
  const fuel = draft.text('vessel.fuel') || (unit === 'kg' || unit === 't' ? 'chips' : 'oil');
  const chooseFuel = (chosen: string): void => {
    draft.set('vessel.fuel', chosen);
    if (!isNew) return;
    draft.set('vessel.unit', USUAL_UNITS[chosen as Fuel]);
    draft.set('vessel.contract', undefined);
  };
  const chooseUnit = (chosen: string): void => {
    // Left out, the fuel would follow the unit.
    draft.set('vessel.fuel', fuel);
    convertAmounts(draft, saved, chosen);
    draft.set('vessel.unit', chosen);
  };
  const fuels = (Object.keys(USUAL_UNITS) as Fuel[]).map((value) => ({ value, label: t(`set.fuel.${value}`) }));
  return (
    <>
      <Tiles label={t('set.fuel')} tiles={fuels} value={fuel} choose={chooseFuel} />
      <Field path="vessel.capacity" kind={typeForUnit(unit)} half label={t('set.capacity')} />
      <Select
        path="vessel.unit"
        half
        label={t('unit')}
        choose={chooseUnit}
        options={STOCK_UNITS.map((each): Option => [each, t(`set.unit.${each}`)])}
      />
      <Field
        path="vessel.annualUse"
        kind={typeForUnit(unit)}
        unit={unitOf(unit)}
        optional
        label={t('set.annualUse')}
        hint={t('set.annualUseHint')}
      />
    </>
  );
}

function Shortcuts({ id, hasContract, hasBoiler }: { id: string; hasContract: boolean; hasBoiler: boolean }): VNode {
  return (
    <>
      <div class="row">
        <a class="button" href={`#/settings/sensor/${id}`}>
          {t('set.step.sensor')}
        </a>
        {hasBoiler && (
          <a class="button" href={`#/settings/meter/${id}`}>
            {t('set.heatMeter')}
          </a>
        )}
        {hasContract && (
          <a class="button" href={`#/settings/order/${id}`}>
            {t('set.orderTitle')}
          </a>
        )}
        <PauseAction vessel={id} />
      </div>
      <PausePanel vessel={id} timezone={state.session?.timezone ?? 'UTC'} />
    </>
  );
}

export function VesselPage({ view, id }: EntryProps): VNode {
  const [{ topic }] = useView({ topic: '' });
  const draft = useDraft(() => ({ vessel: id === undefined ? newVessel(view) : entryOf(view, 'vessels', id) }));
  const sites = choicesFrom(view.settings.sites);
  const contracts = choicesFrom(supplyContracts(view.settings));
  const changes = (): FormChange[] => {
    const vessel = draft.entry('vessel');
    const address = draft.text('site.address');
    if (vessel.site !== undefined || address === '') return [entryChange(view, 'vessels', vessel, 'vessel')];
    // An address belongs to a site, so a vessel that has none gets one. Its caretaker is limited to the vessel's id.
    const own = id !== undefined && !idsIn(view.settings.sites).includes(id) ? id : undefined;
    const site = entryChange(view, 'sites', { id: own, name: vessel.name ?? id, address }, 'site');
    return [site, entryChange(view, 'vessels', { ...vessel, site: site.path[1] }, 'vessel')];
  };
  const next =
    id === undefined ? withQuery(`#/settings/sensor/${changes().at(-1)?.path[1]}`, { topic }) : '#/settings/vessels';
  const modes = MODES.map((value) => ({ value, label: t(`set.mode.${value}`), note: t(`set.mode.${value}.note`) }));
  const hasBoiler =
    (draft.text('vessel.usage') || 'heating') === 'heating' || draft.get('vessel.heatMeter') !== undefined;
  const isFirst = listIn(view.settings.vessels).length === 0;
  return (
    <EntryPage
      view={view}
      id={id}
      list="vessels"
      newTitle={t('set.add.vessels')}
      back={isFirst ? '#/settings' : undefined}
      alsoRemove={id ? removalsFor(view, id) : []}
      removeNote={t('set.historyStays')}
    >
      {id !== undefined && (
        <Shortcuts id={id} hasBoiler={hasBoiler} hasContract={entryOf(view, 'vessels', id).contract !== undefined} />
      )}
      <SettingsForm
        view={view}
        draft={draft}
        changes={changes}
        next={next}
        label={t(id === undefined ? 'set.saveAndGoOn' : 'set.save')}
      >
        <Section>
          <Field
            path="vessel.name"
            label={t('name')}
            placeholder={id}
            hint={id ? undefined : t('set.vesselNameHint')}
          />
          <Amounts saved={entryOf(view, 'vessels', id)} />
          <UsageFields />
          {sites.length > 0 && (
            <Select path="vessel.site" label={t('site')} options={[['', t('set.ownSite')], ...sites]} />
          )}
          {draft.text('vessel.site') === '' && <Field path="site.address" optional label={t('set.deliveryAddress')} />}
          {id !== undefined && entryOf(view, 'vessels', id).shape !== undefined && (
            <More title={t('set.shapeAndSizes')}>
              <ShapeFields />
            </More>
          )}
          <Particulars />
        </Section>
        {contracts.length > 0 && (
          <Section title={t('orders')}>
            <Select
              path="vessel.contract"
              label={t('set.contract')}
              options={[['', t('set.noContract')], ...contracts]}
            />
            <Tiles
              label={t('set.mode')}
              layout="list"
              tiles={modes}
              value={draft.text('vessel.mode') || 'automatic'}
              choose={(mode) => draft.set('vessel.mode', mode)}
            />
            {draft.text('vessel.mode') === 'approve' && (
              <Flag
                path="vessel.sendBeforeDry"
                label={t('set.sendBeforeDry')}
                hint={t('set.sendBeforeDryHint')}
                otherwise={id === undefined}
              />
            )}
          </Section>
        )}
      </SettingsForm>
      {isFirst && (
        <p class="soft small">
          <a href="#/settings/vessels/sheet">{t('set.manyFromSheet')}</a>
        </p>
      )}
    </EntryPage>
  );
}

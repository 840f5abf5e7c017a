import type { VNode } from 'preact';
import { exact } from '../../format.ts';
import { t } from '../../words/index.ts';
import { type Option, Select } from '../kit/choices.tsx';
import { entriesIn, useFormDraft } from '../kit/draft.ts';
import { Field } from '../kit/field.tsx';
import { More, Rows, Section } from '../kit/groups.tsx';

const KINDS = ['statutory', 'amount', 'percent', 'fossil-fuel'] as const;
const PERIODS = ['hour', 'day', 'week'] as const;
const COUNTINGS = ['completed', 'started'] as const;
const SEVERITIES = ['minor', 'serious', 'very-serious'] as const;
const BREACHES = [
  'unauthorised',
  'wrong-fuel',
  'other-goods',
  'over-limit',
  'missing-field',
  'overcharge',
  'outside-dates',
] as const;
/** LCSP 193.3, in euros a day for each thousand of the price. */
const STATUTORY_RATE = 0.6;

function DelayRule({ path }: { path: string }): VNode {
  const draft = useFormDraft();
  const kind = draft.text(`${path}.kind`);
  const periodic = kind === 'amount' || kind === 'percent';
  const choose = (chosen: string): void =>
    draft.set(path, { kind: chosen, per: chosen === 'amount' || chosen === 'percent' ? 'day' : undefined });
  return (
    <>
      <Select
        path={`${path}.kind`}
        label={t('set.penaltyKind')}
        choose={choose}
        options={KINDS.map((each): Option => [each, t(`set.delay.${each}`)])}
      />
      {kind === 'statutory' && (
        <Field
          path={`${path}.perThousand`}
          kind="number"
          unit="€"
          label={t('set.perThousand')}
          placeholder={exact(STATUTORY_RATE)}
          hint={t('set.statutoryHint')}
        />
      )}
      {kind === 'amount' && <Field path={`${path}.amount`} kind="count" unit="€" half label={t('set.amount')} />}
      {kind === 'percent' && (
        <Field path={`${path}.percent`} kind="number" unit="%" half label={t('set.shareOfValue')} />
      )}
      {periodic && (
        <Select
          path={`${path}.per`}
          half
          label={t('set.per')}
          options={PERIODS.map((each): Option => [each, t(`set.per.${each}`)])}
        />
      )}
      {periodic && (
        <Select
          path={`${path}.count`}
          label={t('set.counting')}
          otherwise="completed"
          options={COUNTINGS.map((each): Option => [each, t(`set.counting.${each}`)])}
        />
      )}
      {kind === 'fossil-fuel' && (
        <Field path={`${path}.pricePerLitre`} kind="number" unit="€/L" optional label={t('set.fossilPrice')} />
      )}
    </>
  );
}

function Faults({ fleet }: { fleet: boolean }): VNode {
  const severities: Option[] = [
    ['', t('set.onlyFlagged')],
    ...SEVERITIES.map((each): Option => [each, t(`severity.${each}`)]),
  ];
  return (
    <More title={t('set.otherPenalties')}>
      {SEVERITIES.map((severity) => (
        <Field
          key={severity}
          path={`contract.faults.${severity}`}
          kind="count"
          unit="€"
          half
          optional
          label={t(`set.fault.${severity}`)}
        />
      ))}
      {fleet &&
        BREACHES.map((breach) => (
          <Select
            key={breach}
            path={`contract.breaches.${breach}`}
            half
            label={t(`breach.${breach}`)}
            options={severities}
          />
        ))}
      {!fleet && (
        <Rows path="contract.defect.tiers" addLabel={t('set.addTier')} blank={{}}>
          {(row) => (
            <>
              <Field path={`${row}.days`} kind="number" half label={t('set.tierDays')} />
              <Field path={`${row}.perDay`} kind="count" unit="€" half label={t('set.tierPerDay')} />
            </>
          )}
        </Rows>
      )}
      <Field path="contract.clauses.delay" optional label={t('set.delayClause')} />
    </More>
  );
}

export function PenaltyFields(): VNode {
  const draft = useFormDraft();
  const rules = entriesIn(draft.get('contract.delay'));
  const needsValue = rules.some(({ kind }) => kind === 'statutory' || kind === 'percent');
  return (
    <Section title={t('set.ifLate')} intro={rules.length === 0 ? t('set.noPenalty') : undefined}>
      <Rows path="contract.delay" addLabel={t('set.addPenalty')} blank={{ kind: 'statutory' }}>
        {(row) => <DelayRule path={row} />}
      </Rows>
      {(needsValue || draft.get('contract.value') !== undefined) && (
        <Field
          path="contract.value"
          kind="count"
          unit="€"
          optional={!needsValue}
          label={t('set.contractValue')}
          hint={t('set.contractValueHint')}
        />
      )}
      <Faults fleet={draft.text('contract.kind') === 'fleet'} />
    </Section>
  );
}

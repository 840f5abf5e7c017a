import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Effects } from '../../../billing/terms/effects.ts';
import type { PriceRule } from '../../../core/config/contract.ts';
import type { Warning } from '../../settings/warnings.ts';
import { ask, send } from '../api.ts';
import { exact, money, today } from '../format.ts';
import { toast } from '../state.ts';
import { DialogButton, reasonField } from '../ui/action.tsx';
import { Warnings } from '../ui/faults.tsx';
import { type Field, Form, type Values } from '../ui/form.tsx';
import { Steps } from '../ui/parts.tsx';
import { t } from '../words/index.ts';
import type { TermsProps } from './contract-props.ts';

type Nested = { [key: string]: string | Nested };

/** Fields are named by their path under `terms`, with this between its steps. An id cannot hold it. */
const STEP = '/';

function figuresOf(rule: PriceRule): [key: string, label: string, value: string][] {
  switch (rule.kind) {
    case 'bulletin':
      return [['discountPercent', t('terms.discountPercent'), rule.discountPercent]];
    case 'reference':
      return [
        ['factor', t('terms.factor'), rule.factor],
        ['discount', t('terms.discountEuros'), rule.discount],
      ];
    case 'energy':
      return rule.method === 'factor'
        ? [['perTonne', t('terms.perTonne'), rule.perTonne ?? '0']]
        : [['perMWh', t('terms.perMWh'), rule.perMWh]];
    case 'fixed':
      return [['unitPrice', t('unitPrice'), rule.unitPrice]];
  }
}

/** One field for each figure. Those left empty stay as they are. */
function termFields({ values, suppliers }: TermsProps['terms']): Field[] {
  const figure = (path: string[], label: string, now: string | undefined, type: Field['type'] = 'number'): Field => ({
    name: path.join(STEP),
    label,
    type,
    optional: true,
    width: 'half',
    hint: now && t('terms.now', { value: now }),
  });
  const priceFields = (path: string[], rule: PriceRule, prefix = ''): Field[] =>
    figuresOf(rule).map(([key, label, value]) => figure([...path, key], prefix + label, exact(value)));
  const choices = suppliers.map(({ id, name }): [string, string] => [id, name]);
  const { budget, value } = values;
  const side = t(budget?.vatIncluded === false ? 'withoutVat' : 'withVat');
  return [
    ...(values.price ? priceFields(['price'], values.price) : []),
    ...values.fuels.flatMap(({ fuel, price }) => priceFields(['fuels', fuel, 'price'], price, `${fuel}: `)),
    figure(['vatPercent'], t('terms.vatPercent'), exact(values.vatPercent)),
    figure(['budget', 'amount'], t('terms.budget', { side }), budget ? money(budget.amount) : undefined, 'count'),
    figure(['value'], t('terms.value'), value ? money(value) : undefined, 'count'),
    { name: 'supplier', label: t('supplier'), optional: true, options: [['', t('terms.unchanged')], ...choices] },
  ];
}

function termsIn(values: Values, fields: Field[]): Nested {
  const terms: Nested = {};
  for (const { name, options } of fields) {
    const value = options ? values.text(name) : values.decimal(name);
    if (value === undefined) continue;
    const path = name.split(STEP);
    let entry = terms;
    for (const key of path.slice(0, -1)) {
      entry[key] ??= {};
      entry = entry[key] as Nested;
    }
    entry[path.at(-1) ?? ''] = value;
  }
  return terms;
}

interface AmendProps extends TermsProps {
  label: string;
  intro: string;
  fields: Field[];
  /** What is asked for, apart from the days and the reason. */
  request(values: Values): object;
}

/** Nothing is stored until the manager has seen what it changes. */
function AmendSteps({ terms, intro, fields, request, close }: AmendProps & { close(): void }): VNode {
  const [preview, setPreview] = useState<{ body: object; summary: string[]; warnings: string[] }>();
  const path = `/contracts/${terms.contract}/terms`;
  const look = async (values: Values): Promise<void> => {
    const body = {
      from: values.text('from'),
      until: values.text('until'),
      reason: values.text('reason'),
      ...request(values),
    };
    const { summary, warnings } = await ask<Effects & { warnings: Warning[] }>(`${path}/preview`, body);
    setPreview({ body, summary, warnings: warnings.map(({ text }) => text) });
  };
  const apply = async (): Promise<void> => {
    await send(path, preview?.body);
    toast(t('did.terms'));
    close();
  };
  return (
    <>
      {/* The form stays mounted, so that going back keeps what was typed. */}
      <div class="stack" style={preview && { display: 'none' }}>
        <p class="soft">{intro}</p>
        <Form fields={[...fields, reasonField()]} label={t('terms.preview')} submit={look}>
          <button type="button" class="button quiet" onClick={close}>
            {t('dismiss')}
          </button>
        </Form>
      </div>
      {preview && (
        <div class="stack" role="status">
          <Steps steps={preview.summary} />
          <Warnings texts={preview.warnings} />
          <Form fields={[]} label={t('terms.apply')} submit={apply}>
            <button type="button" class="button quiet" onClick={() => setPreview(undefined)}>
              {t('dismiss')}
            </button>
          </Form>
        </div>
      )}
    </>
  );
}

function Amend(props: AmendProps): VNode {
  return <DialogButton label={props.label}>{(close) => <AmendSteps {...props} close={close} />}</DialogButton>;
}

const pastDays = (): Field[] => [
  { name: 'from', label: t('from'), type: 'date', width: 'half', optional: true, hint: t('terms.fromStartHint') },
  { name: 'until', label: t('until'), type: 'date', width: 'half', optional: true, hint: t('terms.untilHint') },
];

export function ChangeTerms({ terms }: TermsProps): VNode {
  const fields = termFields(terms);
  return (
    <Amend
      terms={terms}
      label={t('terms.change')}
      intro={t('terms.changeIntro')}
      fields={[{ name: 'from', label: t('from'), type: 'date', value: today() }, ...fields]}
      request={(values) => ({ terms: termsIn(values, fields) })}
    />
  );
}

export function CorrectTerms({ terms }: TermsProps): VNode {
  const fields = termFields(terms);
  return (
    <Amend
      terms={terms}
      label={t('terms.correct')}
      intro={t('terms.correctIntro')}
      fields={[...fields, ...pastDays()]}
      request={(values) => ({ terms: termsIn(values, fields) })}
    />
  );
}

export function FollowConfig({ terms }: TermsProps): VNode {
  const options = terms.differsFromConfig.map(({ key, name }): [string, string] => [key, name]);
  return (
    <Amend
      terms={terms}
      label={t('terms.applyToPast')}
      intro={t('terms.applyToPastIntro')}
      fields={[{ name: 'key', label: t('terms.term'), options }, ...pastDays()]}
      request={(values) => ({ fromConfig: [values.text('key')] })}
    />
  );
}

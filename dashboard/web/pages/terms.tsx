import type { VNode } from 'preact';
import type { TermsView } from '../../views/terms.ts';
import { may, send, useApi } from '../api.ts';
import { calendarDate, dateTime, today, unloadingHours } from '../format.ts';
import { Action, reasonField, summaryFrom } from '../ui/action.tsx';
import type { Field, Values } from '../ui/form.tsx';
import { Callout, Card, Facts } from '../ui/parts.tsx';
import { Loading } from '../ui/states.tsx';
import { t } from '../words/index.ts';
import type { ContractProps, TermsProps } from './contract-props.ts';
import { ChangeTerms, CorrectTerms, FollowConfig } from './terms-change.tsx';

const dayOrNothing = (day: string | null): string | null => day && calendarDate(day);

function Extend({ terms }: TermsProps): VNode {
  const fields: Field[] = [
    {
      name: 'until',
      label: t('terms.newLastDay'),
      type: 'date',
      width: 'half',
      value: terms.extendsTo ?? terms.bridgesTo,
    },
    { name: 'noticeOn', label: t('terms.noticeOn'), type: 'date', width: 'half', optional: true, value: today() },
    {
      name: 'kind',
      label: t('type'),
      value: !terms.extendsTo && terms.bridgesTo ? 'bridge' : 'ordinary',
      options: [
        ['ordinary', t('terms.extension')],
        ['bridge', t('terms.bridge')],
      ],
    },
    reasonField(),
  ];
  const path = `/contracts/${terms.contract}/extensions`;
  const extensionIn = (values: Values): object => ({
    until: values.text('until'),
    noticeOn: values.text('noticeOn'),
    bridge: values.text('kind') === 'bridge',
  });
  return (
    <Action
      label={t('terms.extend')}
      icon="calendar"
      fields={fields}
      preview={(values) => summaryFrom(`${path}/preview`, extensionIn(values))}
      submit={(values) => send(path, { ...extensionIn(values), reason: values.text('reason') })}
      done={t('did.extend')}
    />
  );
}

function UndoExtension({ terms, until }: TermsProps & { until: string }): VNode {
  return (
    <Action
      label={t('terms.undoExtension')}
      icon="undo"
      look="quiet"
      intro={t('terms.undoExtensionIntro', { day: calendarDate(until) })}
      submit={() => send(`/contracts/${terms.contract}/extensions/${until}`, {}, 'DELETE')}
      done={t('did.undoExtension', { day: calendarDate(until) })}
    />
  );
}

function SetWarranty({ terms }: TermsProps): VNode {
  return (
    <Action
      label={t('terms.setWarranty')}
      fields={[{ name: 'months', label: t('terms.warrantyMonths'), type: 'count', value: terms.warrantyMonths }]}
      submit={(values) => send(`/contracts/${terms.contract}/warranty`, { months: values.number('months') }, 'PUT')}
      done={t('did.warranty')}
    />
  );
}

function Dates({ terms }: TermsProps): VNode {
  const { warrantyMonths: months } = terms;
  const until = (day: string): string => t('terms.untilDay', { day: calendarDate(day) });
  const extensions = terms.extensions.map(({ until: last, bridge, reason }) => (
    <div key={last}>
      {until(last)}
      {bridge && ` (${t('terms.bridge')})`} <span class="soft small">{reason}</span>
      {may('managers') && <UndoExtension terms={terms} until={last} />}
    </div>
  ));
  const warranties = terms.warranties.map(({ subject, order, until: last }) => (
    <div key={`${order}${last}`} class="soft small">
      {order && `${subject}: `}
      {until(last)}
    </div>
  ));
  return (
    <Card title={t('terms.dates')}>
      <Facts
        rows={[
          [t('terms.start'), dayOrNothing(terms.start)],
          [t('terms.end'), dayOrNothing(terms.end) ?? t('terms.noEnd')],
          [t('terms.extensions'), extensions.length > 0 && extensions],
          [t('terms.extendsTo'), dayOrNothing(terms.extendsTo)],
          [t('terms.noticeBy'), dayOrNothing(terms.noticeBy)],
          [t('terms.bridgesTo'), dayOrNothing(terms.bridgesTo)],
          [t('terms.warranty'), months && [t('terms.months', { months }), ...warranties]],
        ]}
      />
      {may('managers') && (
        <div class="row">
          {terms.end && <Extend terms={terms} />}
          <SetWarranty terms={terms} />
        </div>
      )}
    </Card>
  );
}

function Changes({ terms }: TermsProps): VNode {
  const names = terms.differsFromConfig.map(({ name }) => name).join(', ');
  return (
    <Card title={t('terms.overTime')}>
      {terms.periods.map(({ from, reason, clauses }, index) => (
        <div key={`${index} ${from}`} class="stack tight">
          <div>
            <strong>{from ? t('terms.fromDay', { day: calendarDate(from) }) : t('terms.atFirst')}</strong>{' '}
            <span class="soft">{reason}</span>
          </div>
          <Facts rows={clauses.map(({ name, text }) => [name, text])} />
        </div>
      ))}
      {names && (
        <Callout tone="info">
          <div class="stack tight">
            <span>{t('terms.differs', { names })}</span>
            <div class="row">{may('managers') && <FollowConfig terms={terms} />}</div>
          </div>
        </Callout>
      )}
    </Card>
  );
}

export function Terms({ contract }: ContractProps): VNode {
  return (
    <Loading of={useApi<TermsView>(`/contracts/${contract.id}/terms`)}>
      {(terms) => (
        <>
          {terms.warnings.map((warning) => (
            <Callout key={warning} tone="warn">
              {warning}
            </Callout>
          ))}
          <div class="columns even">
            <Card title={t('terms.inForce')}>
              <Facts
                rows={[
                  [t('terms.fileNumber'), terms.fileNumber],
                  [
                    t('terms.buyer'),
                    terms.buyer && terms.buyer.name + (terms.buyer.taxId ? ` (${terms.buyer.taxId})` : ''),
                  ],
                  ...terms.clauses.map(({ name, text }): [string, string] => [name, text]),
                  [t('terms.hours'), unloadingHours(terms.unloading)],
                ]}
              />
              {may('managers') && (
                <div class="row">
                  <ChangeTerms terms={terms} />
                  <CorrectTerms terms={terms} />
                </div>
              )}
            </Card>
            <Dates terms={terms} />
          </div>
          {(terms.periods.length > 1 || terms.differsFromConfig.length > 0) && <Changes terms={terms} />}
          {terms.history.length > 0 && (
            <Card title={t('terms.record')}>
              <ul class="list">
                {terms.history.toReversed().map(({ time, actor, text }) => (
                  <li key={`${time}${text}`}>
                    <div class="grow">
                      {text}
                      <div class="soft small">
                        {dateTime(time)} · {actor}
                      </div>
                    </div>
                  </li>
                ))}
              </ul>
            </Card>
          )}
        </>
      )}
    </Loading>
  );
}

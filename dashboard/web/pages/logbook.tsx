import type { VNode } from 'preact';
import { LOG_RESULTS } from '../../../core/model/logbook.ts';
import type { EntryView, LogbookChoices } from '../../views/logbook.ts';
import type { Wire } from '../../wire.ts';
import { may, send, useApi, withQuery } from '../api.ts';
import { calendarDate, MINUTE, money, today } from '../format.ts';
import { useView } from '../navigation.ts';
import { Action, type ActionProps, reasonField } from '../ui/action.tsx';
import type { Field, Values } from '../ui/form.tsx';
import { Badge, Callout, Card, FileLink, Pager, type Tone } from '../ui/parts.tsx';
import { Empty, Loading, Page } from '../ui/states.tsx';
import { t } from '../words/index.ts';

type Entry = Wire<EntryView>;
type Offered = Wire<LogbookChoices>;

const PAGE = 25;
const TONES: Record<Entry['result'], Tone> = { passed: 'good', repaired: 'good', failed: 'warn', noted: 'plain' };

interface EntryFormProps extends Pick<ActionProps, 'label' | 'look' | 'icon'> {
  offered: Offered;
  /** What the form starts with. One that has an id is corrected. */
  start: Partial<Entry>;
}

function fieldsFor({ offered, start }: EntryFormProps): Field[] {
  const subjects = (type: string, label: string, all: Offered['vessels']): [string, string][] =>
    all.map(({ id, name }) => [`${type}/${id}`, `${label}: ${name}`]);
  const files = (start.files ?? []).map(({ id, name }): [string, string] => [String(id), name]);
  const half = { width: 'half' } as const;
  return [
    {
      name: 'about',
      label: t('log.about'),
      value: start.about && `${start.about.type}/${start.about.id}`,
      options: [
        ...subjects('vessel', t('log.vessel'), offered.vessels),
        ...subjects('contract', t('log.contract'), offered.contracts),
        ...subjects('supplier', t('supplier'), offered.suppliers),
      ],
    },
    {
      name: 'kind',
      label: t('type'),
      value: start.kind,
      options: offered.kinds.map(({ id, name }) => [id, name]),
    },
    {
      name: 'result',
      label: t('log.result'),
      value: start.result,
      options: LOG_RESULTS.map((result) => [result, t(`log.${result}`)]),
    },
    { name: 'date', label: t('date'), type: 'date', value: start.date ?? today(), ...half },
    { name: 'nextDue', label: t('log.nextDue'), type: 'date', optional: true, value: start.nextDue, ...half },
    { name: 'title', label: t('log.name'), optional: true, hint: t('log.nameHint'), value: start.title },
    { name: 'remark', label: t('log.remark'), type: 'long', optional: true, value: start.remark },
    ...(files.length > 0
      ? [
          {
            name: 'kept',
            label: t('log.keptFiles'),
            type: 'checks',
            options: files,
            checked: files.map(([id]) => id),
          } satisfies Field,
        ]
      : []),
    { name: 'file', label: t('log.file'), type: 'file', optional: true, accept: 'image/*,.pdf' },
  ];
}

function EntryAction(props: EntryFormProps): VNode {
  const { offered, start, ...button } = props;
  const submit = async (values: Values): Promise<string | VNode> => {
    const [type = '', id] = values.raw('about').split('/');
    const texts = Object.fromEntries(
      ['kind', 'result', 'date', 'title', 'remark'].map((name) => [name, values.text(name)]),
    );
    const body = { [type]: id, ...texts, nextDue: values.text('nextDue') ?? (start.nextDue ? null : undefined) };
    const saved = await (start.id
      ? send<EntryView>(`/logbook/${start.id}`, body, 'PUT')
      : send<EntryView>('/logbook', body));
    const file = values.file('file');
    try {
      for (const dropped of (start.files ?? []).filter((each) => !values.all('kept').includes(String(each.id))))
        await send(`/logbook/${saved.id}/files/${dropped.id}`, {}, 'DELETE');
      if (file) await send(withQuery(`/logbook/${saved.id}/files`, { name: file.name }), file);
    } catch (error) {
      return <Callout tone="warn">{t('log.fileFailed', { why: (error as Error).message })}</Callout>;
    }
    return t('log.saved', saved);
  };
  const aboutKind = async (values: Values): Promise<VNode | undefined> => {
    const { everyMonths: months, note } = offered.kinds.find(({ id }) => id === values.text('kind')) ?? {};
    const lines = [months && t('log.interval', { months }), note].filter(Boolean);
    return lines.length > 0 ? <span class="soft small">{lines.join(' ')}</span> : undefined;
  };
  return <Action {...button} fields={fieldsFor(props)} preview={aboutKind} submit={submit} />;
}

function Deduct({ entry, offered }: { entry: Entry; offered: Offered }): VNode {
  const fields: Field[] = [
    {
      name: 'contract',
      label: t('log.contract'),
      value: entry.about.contract,
      options: offered.contracts.map(({ id, name }) => [id, name]),
    },
    { name: 'amount', label: t('log.amount'), type: 'count', value: entry.penalty?.amount },
    reasonField(),
  ];
  const submit = async (values: Values): Promise<string> => {
    const body = { contract: values.text('contract'), amount: values.decimal('amount'), reason: values.text('reason') };
    return t('penaltyProposed', {
      amount: money((await send<{ amount: string }>(`/logbook/${entry.id}/deduction`, body)).amount),
    });
  };
  return <Action label={t('log.deduct')} icon="scales" intro={entry.name} fields={fields} submit={submit} />;
}

function EntryActions({ entry, offered }: { entry: Entry; offered: Offered }): VNode {
  const { id, about, kind, title, result, due } = entry;
  const failed = result === 'failed';
  return (
    <div class="row">
      {due && (
        <EntryAction
          label={t(failed ? 'log.repair' : 'log.followUp')}
          offered={offered}
          start={{ about, kind, title, result: failed ? 'repaired' : result }}
        />
      )}
      {failed && may('managers') && offered.contracts.length > 0 && <Deduct entry={entry} offered={offered} />}
      <EntryAction label={t('log.correct')} look="quiet" offered={offered} start={entry} />
      <Action
        label={t('log.withdraw')}
        look="quiet"
        intro={t('log.withdrawIntro', entry)}
        submit={() => send(`/logbook/${id}`, {}, 'DELETE').then(() => t('log.withdrawn', entry))}
      />
    </div>
  );
}

function EntryCard({ entry, offered }: { entry: Entry; offered: Offered | undefined }): VNode {
  const { id, name, date, result, remark, due, files, by, penalty } = entry;
  return (
    <Card title={name}>
      <div class="row">
        <Badge tone={TONES[result]}>{t(`log.${result}`)}</Badge>
        {due && <Badge tone={due < today() ? 'bad' : 'info'}>{t('log.due', { day: calendarDate(due) })}</Badge>}
        <span class="soft small">
          {calendarDate(date)} · {by}
        </span>
      </div>
      {remark && <p class="lines">{remark}</p>}
      {(files.length > 0 || penalty) && (
        <div class="row">
          {files.map((file) => (
            <FileLink key={file.id} path={`/logbook/${id}/files/${file.id}`} label={file.name} />
          ))}
          {penalty && (
            <a href="#/penalties">
              {t('penalty')}: {money(penalty.amount)} ({t(`penalty.${penalty.state}`)})
            </a>
          )}
        </div>
      )}
      {offered && may('operators') && <EntryActions entry={entry} offered={offered} />}
    </Card>
  );
}

export function LogbookPage(): VNode {
  const [view, setView] = useView({ offset: 0 });
  const loaded = useApi<EntryView[]>(withQuery('/logbook', { ...view, limit: PAGE }));
  const offered = useApi<LogbookChoices>('/logbook/choices', MINUTE).data;
  const add = offered && may('operators') && (
    <EntryAction label={t('log.add')} icon="plus" look="primary" offered={offered} start={{}} />
  );
  return (
    <Page title={t('log.title')} subtitle={t('log.intro')} actions={add}>
      <Loading of={loaded}>
        {(entries) =>
          entries.length === 0 ? (
            <Empty icon="list" text={t('log.empty')} />
          ) : (
            entries.map((entry) => <EntryCard key={entry.id} entry={entry} offered={offered} />)
          )
        }
      </Loading>
      <Pager offset={view.offset} size={PAGE} total={loaded.total} go={(offset) => setView({ offset })} />
    </Page>
  );
}

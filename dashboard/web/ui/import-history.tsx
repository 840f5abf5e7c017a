import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Understood } from '../../../ingest/imports/understood.ts';
import type { OpenQuestion } from '../../../ingest/imports/upload.ts';
import type { ImportPreview } from '../../routes/imports.ts';
import type { ImportView } from '../../views/imports.ts';
import type { VesselView } from '../../views/vessels.ts';
import type { Wire } from '../../wire.ts';
import { ask, get, send, withQuery } from '../api.ts';
import { amount, DATE_EXAMPLES, DECIMAL_EXAMPLES, dateTime, exact, unitOf } from '../format.ts';
import { toast } from '../state.ts';
import { t } from '../words/index.ts';
import { DialogButton } from './action.tsx';
import { type Field, Form, type Values } from './form.tsx';
import { Callout, Facts } from './parts.tsx';

type Vessel = Wire<VesselView>;
type Answers = Record<string, string | undefined>;

const PROGRESS_EVERY = 700;
const OTHER_UNITS = ['%', 'L', 'm3', 'kg', 't', 'cm', 'mm', 'm', 'gal', 'impgal'];
const WORDED = ['fill_height', 'distance', 'heat', 'gal', 'impgal'] as const;
const EXAMPLES: Answers = { ...DATE_EXAMPLES, ...DECIMAL_EXAMPLES };
/** A question names the command line's option in brackets, and then the choices. Here they are in the list. */
const COMMAND_LINE_PART = /\s*\(--.*$/s;

function choiceLabel(option: OpenQuestion['option'], choice: string): string {
  if (option === 'dates' || option === 'decimal') return EXAMPLES[choice] ?? choice;
  if (option !== 'unit' && option !== 'quantity') return choice;
  const worded = WORDED.find((each) => each === choice);
  if (worded) return t(`imports.${worded}`);
  return option === 'quantity' ? t('imports.stock') : unitOf(choice);
}

function choiceField(option: OpenQuestion['option'], choices: string[]): Field {
  const options = choices.map((choice): [string, string] => [choice, choiceLabel(option, choice)]);
  return { name: option, label: t(`imports.ask.${option}`), options: [['', t('imports.choose')], ...options] };
}

function correctionFields(understood: Wire<Understood> | null): Field[] {
  const units = OTHER_UNITS.map((unit): [string, string] => [unit, choiceLabel('unit', unit)]);
  return [
    { ...choiceField('column', understood?.columns ?? []), value: understood?.column },
    { name: 'unit', label: t('imports.ask.unit'), optional: true, options: [['', t('detect')], ...units] },
  ];
}

function Summary({ understood, vessel }: { understood: Wire<Understood>; vessel: Vessel }): VNode {
  const { timeColumn, column, series, units, timezone, readings, blank, impossible, lowest, highest } = understood;
  const unitWords = units.map(({ unit, quantity }) => {
    const needsSaying = quantity === 'fill_height' || quantity === 'distance' || quantity === 'heat';
    return `${choiceLabel('unit', unit)}${needsSaying ? `: ${t(`imports.${quantity}`)}` : ''}`;
  });
  const range = lowest !== null &&
    highest !== null && { lowest: amount(lowest, vessel.unit), highest: amount(highest, vessel.unit) };
  return (
    <>
      <Facts
        rows={[
          [t('imports.ask.timeColumn'), timezone ? `${timeColumn} (${timezone})` : timeColumn],
          [t('imports.ask.column'), column],
          [t('imports.ask.series'), series],
          [t('imports.ask.unit'), unitWords.join(', ')],
          [t('readings'), exact(readings)],
          [t('imports.first'), dateTime(understood.from, vessel.timezone)],
          [t('imports.last'), dateTime(understood.to, vessel.timezone)],
          [
            t('imports.range'),
            range && t('imports.between', { ...range, capacity: amount(vessel.capacity, vessel.unit) }),
          ],
          [t('imports.blank'), blank > 0 && exact(blank)],
        ]}
      />
      {units.some(({ foundIn }) => foundIn === 'vessel') && (
        <Callout tone="info">{t('imports.unitAssumed', { unit: unitOf(vessel.unit) })}</Callout>
      )}
      {impossible > 0 && <Callout tone="warn">{t('imports.impossible', { count: impossible })}</Callout>}
    </>
  );
}

/** The request that stores a file only answers at the end, so its record is watched meanwhile. */
function Progress({ vessel }: { vessel: Vessel }): VNode {
  const [running, setRunning] = useState<Wire<ImportView>>();
  useEffect(() => {
    const look = async (): Promise<void> => {
      const [newest] = await get<ImportView[]>(`/vessels/${vessel.id}/imports`).catch(() => []);
      if (newest?.state === 'storing') setRunning(newest);
    };
    const timer = setInterval(look, PROGRESS_EVERY);
    return () => clearInterval(timer);
  }, [vessel.id]);
  const done = running && { value: running.added + running.known, max: running.total };
  return <progress aria-label={t('imports.storing')} {...done} />;
}

function Steps({ vessel, close }: { vessel: Vessel; close(): void }): VNode {
  const [chosen, setChosen] = useState<{ file: File; answers: Answers; preview: Wire<ImportPreview> }>();
  const [isChanging, setChanging] = useState(false);
  const [isStoring, setStoring] = useState(false);
  const path = `/vessels/${vessel.id}/import`;
  const look = async (file: File, answers: Answers): Promise<void> => {
    setChosen({ file, answers, preview: await ask<ImportPreview>(withQuery(`${path}/preview`, answers), file) });
    setChanging(false);
  };
  const dismiss = (
    <button type="button" class="button quiet" onClick={close}>
      {t('dismiss')}
    </button>
  );

  if (!chosen) {
    const field: Field = { name: 'file', label: t('file'), type: 'file', accept: '.csv,.txt,.tsv,.xlsx,.xls,.ods' };
    return (
      <>
        <p class="soft">{t('imports.intro')}</p>
        <Form fields={[field]} label={t('imports.read')} submit={(values) => look(values.file('file') as File, {})}>
          {dismiss}
        </Form>
      </>
    );
  }

  const { file, answers, preview } = chosen;
  const { understood, question } = preview;
  if (!understood || isChanging) {
    const fields = question ? [choiceField(question.option, question.choices)] : correctionFields(understood);
    const answer = (values: Values): Promise<void> => {
      const given = Object.fromEntries(fields.map(({ name }) => [name, values.text(name)]));
      // What was said of the quantity belonged to the unit that is now being replaced.
      return look(file, { ...answers, ...(isChanging && { quantity: undefined }), ...given });
    };
    return (
      <>
        {question && <p>{question.message.replace(COMMAND_LINE_PART, '.')}</p>}
        <Form key={question?.option} fields={fields} label={t('imports.read')} submit={answer}>
          {dismiss}
        </Form>
      </>
    );
  }

  const store = async (): Promise<void> => {
    setStoring(true);
    const stored = send<{ added: number; known: number }>(withQuery(path, { ...answers, name: file.name }), file);
    toast(t('imported', await stored.finally(() => setStoring(false))));
    close();
  };
  return (
    <>
      <p class="soft">{t('imports.check', { name: file.name })}</p>
      <Summary understood={understood} vessel={vessel} />
      {isStoring && <Progress vessel={vessel} />}
      <Form key="store" fields={[]} label={t('imports.store', { count: understood.readings })} submit={store}>
        {dismiss}
        <button type="button" class="button quiet" onClick={() => setChanging(true)}>
          {t('imports.change')}
        </button>
      </Form>
    </>
  );
}

/** Reads a file of past levels, asks what it leaves open, and shows what was understood before anything is stored. */
export function ImportHistory({ vessel }: { vessel: Vessel }): VNode {
  return (
    <DialogButton label={t('importHistory')} icon="upload">
      {(close) => <Steps vessel={vessel} close={close} />}
    </DialogButton>
  );
}

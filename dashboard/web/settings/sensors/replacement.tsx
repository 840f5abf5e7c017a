// A changed sensor is either the old one put right, for all its readings, or another from some moment on.
import type { VNode } from 'preact';
import type { Data, Entry } from '../../../../core/config/editing/data.ts';
import { t } from '../../words/index.ts';
import { type Option, Select } from '../kit/choices.tsx';
import { type Draft, entriesIn, entryIn, textIn, useFormDraft } from '../kit/draft.ts';
import { Field } from '../kit/field.tsx';
import { Section } from '../kit/groups.tsx';

/** The keys that give a reading its meaning, and so stay with the sensor that sent it. */
const MOUNTING = ['offset', 'deadZone', 'percentOf', 'compensateFrom', 'twinTopic'];
const CHANGES = ['correction', 'replacement'] as const;

const mountingOf = (sensor: Data | undefined): Entry =>
  Object.fromEntries(Object.entries(entryIn(sensor)).filter(([key]) => MOUNTING.includes(key)));

/** The vessel's earlier sensors as they will be saved. `isFitted` says that the saved one has reported. */
export function formerSensorsFrom(draft: Draft, saved: Entry, isFitted: boolean): Entry[] {
  const earlier = entriesIn(draft.get('vessel.formerSensors'));
  const byHand = draft.text('source') === 'hand';
  if (!isFitted || (!byHand && draft.text('change') !== 'replacement')) return earlier;
  return [
    ...earlier,
    { ...mountingOf(saved.sensor), until: draft.text('changedAt'), ...(byHand && { followedBy: 'hand' }) },
  ];
}

function WhatChanged({ saved }: { saved: Entry }): VNode {
  const draft = useFormDraft();
  if (draft.text('source') === 'hand')
    return <Field path="changedAt" kind="moment" label={t('set.takenOutAt')} hint={t('set.takenOutHint')} />;
  const differs = [...MOUNTING, 'topic'].some(
    (key) => draft.text(`vessel.sensor.${key}`) !== textIn(entryIn(saved.sensor)[key]),
  );
  const options = CHANGES.map((each): Option => [each, t(`set.change.${each}`)]);
  return (
    <>
      <Select
        path="change"
        label={t('set.whatChanged')}
        required={differs}
        options={differs ? [['', t('set.choose')], ...options] : options}
        otherwise={differs ? '' : 'correction'}
      />
      {draft.text('change') === 'replacement' && <Field path="changedAt" kind="moment" label={t('set.replacedAt')} />}
    </>
  );
}

export function ReplacementFields({ saved, isFitted }: { saved: Entry; isFitted: boolean }): VNode | null {
  const draft = useFormDraft();
  const earlier = entriesIn(draft.get('vessel.formerSensors'));
  const drop = (index: number): void => draft.set('vessel.formerSensors', earlier.toSpliced(index, 1));
  if (!isFitted && earlier.length === 0) return null;
  return (
    <Section title={t('set.earlierReadings')}>
      {isFitted && <WhatChanged saved={saved} />}
      {earlier.map((_, index) => (
        <>
          <Field path={`vessel.formerSensors.${index}.until`} kind="moment" label={t('set.formerSensor')} />
          <button type="button" class="quiet" onClick={() => drop(index)}>
            {t('set.neverReplaced')}
          </button>
        </>
      ))}
    </Section>
  );
}

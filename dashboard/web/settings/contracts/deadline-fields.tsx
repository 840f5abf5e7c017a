import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { t } from '../../words/index.ts';
import { Flag, type Option, Select } from '../kit/choices.tsx';
import { useFormDraft } from '../kit/draft.ts';
import { Field } from '../kit/field.tsx';

const COUNTED_IN = ['hours', 'naturalDays', 'months'] as const;

/** A number and what it counts. The file has a key for each of those, and takes only one. */
export function DeadlineFields({
  kind,
  optional,
}: {
  kind: 'ordinary' | 'urgent' | 'replacement';
  optional?: boolean;
}): VNode {
  const draft = useFormDraft();
  const path = `contract.deadlines.${kind}`;
  const [countedIn, setCountedIn] = useState(
    COUNTED_IN.find((key) => draft.get(`${path}.${key}`) !== undefined) ?? 'hours',
  );
  const length = draft.get(`${path}.${countedIn}`);
  const choose = (chosen: string): void => {
    draft.set(`${path}.${countedIn}`, undefined);
    draft.set(`${path}.${chosen}`, length);
    setCountedIn(chosen as typeof countedIn);
  };
  return (
    <>
      <Field
        key={countedIn}
        path={`${path}.${countedIn}`}
        kind="number"
        half
        optional={optional}
        label={t(`set.deadline.${draft.text('contract.kind') === 'one-off' ? 'signed' : kind}`)}
      />
      <Select
        path={`countedIn.${kind}`}
        half
        label={t('set.countedIn')}
        otherwise={countedIn}
        choose={choose}
        options={COUNTED_IN.map((key): Option => [key, t(`set.countedIn.${key}`)])}
      />
      {kind === 'urgent' && (length !== undefined || draft.get(`${path}.sameDay`) !== undefined) && (
        <Flag path={`${path}.sameDay`} label={t('set.sameDay')} />
      )}
    </>
  );
}

import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Change } from '../../../../core/config/editing/data.ts';
import type { Trial } from '../../../settings/trials.ts';
import type { Wire } from '../../../wire.ts';
import { Failure, useWork } from '../../ui/faults.tsx';
import { Callout } from '../../ui/parts.tsx';
import { t } from '../../words/index.ts';
import { useFormDraft } from './draft.ts';
import { check, type FormChange, sendable } from './form.tsx';
import type { Settings } from './requests.ts';

interface TestProps<Result> {
  label: string;
  /** Judged first, so that a fault shows beside its field. */
  unsaved?: { view: Settings; changes(): FormChange[] };
  test(changes: Change[]): Promise<Result>;
  /** The outcome is shown only while this is what it was at the test. */
  subject: unknown;
}

export function TestButton<Result extends Wire<Trial>>({ label, unsaved, test, subject }: TestProps<Result>): VNode {
  const draft = useFormDraft();
  const { busy, error, run } = useWork(draft);
  const [outcome, setOutcome] = useState<{ result: Result; about: string }>();
  const about = JSON.stringify(subject);
  const start = async (button: HTMLButtonElement): Promise<void> => {
    setOutcome(undefined);
    const controls = button.closest('.card')?.querySelectorAll<HTMLInputElement>('input, select') ?? [];
    if (![...controls].every((control) => control.reportValidity())) return;
    if (unsaved) await check(unsaved.view, draft, unsaved.changes());
    setOutcome({ result: await test(unsaved ? sendable(unsaved.changes(), unsaved.view) : []), about });
  };
  const result = outcome?.about === about ? outcome.result : undefined;
  return (
    <div class="setting stack tight">
      <div class="row">
        <button
          type="button"
          class="button"
          aria-busy={busy}
          onClick={({ currentTarget }) => run(() => start(currentTarget))}
        >
          {busy ? t('set.testing') : label}
        </button>
      </div>
      <Failure text={error} />
      <div role="status">
        {result && (
          <Callout tone={result.ok ? 'good' : 'bad'}>
            {result.text}
            {!result.ok && result.detail && <div class="soft small">{result.detail}</div>}
          </Callout>
        )}
      </div>
    </div>
  );
}

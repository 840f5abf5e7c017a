// How every form shows what is wrong: beside the field where there is one, and otherwise above the button.
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { ApiError, inWords } from '../api.ts';
import { t } from '../words/index.ts';
import { Callout } from './parts.tsx';

/** By field name. */
export type Faults = Record<string, string>;

/** The fields of a form, as far as faults need them. */
export interface FaultPlaces {
  /** The field for a part of the request, if the form has one. */
  fieldFor(path: string[]): string | undefined;
  setFaults(faults: Faults): void;
}

export function Fault({ text }: { text: string | undefined }): VNode | null {
  return text ? <span class="fault small">{text}</span> : null;
}

export function Failure({ text }: { text: string | undefined }): VNode | null {
  return text ? (
    <div role="alert" class="lines">
      <Callout tone="bad">{text}</Callout>
    </div>
  ) : null;
}

export function Warnings({ texts }: { texts: string[] }): VNode | null {
  return texts.length > 0 ? (
    <div role="alert" class="lines">
      <Callout tone="warn">{texts.join('\n')}</Callout>
    </div>
  ) : null;
}

/** Marks the fields that a refusal names, and returns what is left to say. */
function place(failure: Error, places: FaultPlaces | undefined): string {
  const fields = failure instanceof ApiError ? failure.fields : [];
  const placed: Faults = {};
  const elsewhere: string[] = [];
  for (const fault of fields) {
    const field = places?.fieldFor(fault.path);
    if (field) placed[field] ??= fault.message;
    else elsewhere.push(inWords(fault));
  }
  if (elsewhere.length === fields.length) return failure.message;
  places?.setFaults(placed);
  return [t('set.seeMarked'), ...elsewhere].join('\n');
}

export interface Work {
  busy: boolean;
  error: string | undefined;
  run(work: () => Promise<unknown>): Promise<void>;
}

/** Runs one piece of work at a time, and keeps its refusal. */
export function useWork(places?: FaultPlaces): Work {
  const [busy, setBusy] = useState(false);
  const [error, setError] = useState<string>();
  const run = async (work: () => Promise<unknown>): Promise<void> => {
    if (busy) return;
    setBusy(true);
    setError(undefined);
    places?.setFaults({});
    await work().catch((failure: Error) => setError(place(failure, places)));
    setBusy(false);
  };
  return { busy, error, run };
}

function faultOf({ validity, validationMessage, type }: HTMLInputElement): string {
  if (validity.customError) return validationMessage;
  if (validity.valueMissing) return t('fault.missing');
  if (validity.patternMismatch) return t('numberHint');
  return t(type === 'email' ? 'fault.email' : 'fault.incomplete');
}

/** For a form's `invalid` event. The browser's own bubble speaks the browser's language, and soon goes away. */
export function markInvalid(event: Event, { fieldFor, setFaults }: FaultPlaces): void {
  const control = event.target as HTMLInputElement;
  const isPlaced = ({ name }: HTMLInputElement): boolean => fieldFor([name]) === name;
  if (!isPlaced(control)) return;
  event.preventDefault();
  const invalid = [...(control.form?.querySelectorAll<HTMLInputElement>(':invalid') ?? [])].filter(isPlaced);
  setFaults(Object.fromEntries(invalid.map((each) => [each.name, faultOf(each)])));
  invalid[0]?.focus();
}

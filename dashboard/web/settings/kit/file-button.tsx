import type { VNode } from 'preact';
import { Failure, useWork } from '../../ui/faults.tsx';
import { Icon } from '../../ui/icon.tsx';

interface FileButtonProps {
  label: string;
  accept: string;
  hint?: string;
  take(file: File): Promise<unknown>;
}

/** Acts as soon as a file is chosen. */
export function FileButton({ label, accept, hint, take }: FileButtonProps): VNode {
  const { busy, error, run } = useWork();
  const onChange = async ({ currentTarget: input }: { currentTarget: HTMLInputElement }): Promise<void> => {
    const file = input.files?.[0];
    if (file) await run(() => take(file));
    // Or the same file, once mended, could not be chosen again.
    input.value = '';
  };
  return (
    <div class="setting stack tight">
      <div class="row">
        <label class="button file-button" aria-busy={busy}>
          <Icon name="upload" />
          {label}
          <input type="file" class="unseen" accept={accept} onChange={onChange} />
        </label>
      </div>
      {hint && <span class="soft small">{hint}</span>}
      <Failure text={error} />
    </div>
  );
}

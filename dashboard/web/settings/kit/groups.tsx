import type { ComponentChildren, VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Data } from '../../../../core/config/editing/data.ts';
import { Fault } from '../../ui/faults.tsx';
import { Icon } from '../../ui/icon.tsx';
import { Card } from '../../ui/parts.tsx';
import { t } from '../../words/index.ts';
import { useFormDraft } from './draft.ts';
import { useFault } from './field.tsx';

export function Section({
  title,
  intro,
  children,
}: {
  title?: string;
  intro?: string;
  children: ComponentChildren;
}): VNode {
  return (
    <Card title={title}>
      {intro && <p class="soft">{intro}</p>}
      <div class="settings-grid">{children}</div>
    </Card>
  );
}

/** What most people leave as it is. The form opens it when something in it is wrong. */
export function More({ title = t('set.more'), children }: { title?: string; children: ComponentChildren }): VNode {
  return (
    <details class="more">
      <summary>{title}</summary>
      <div class="settings-grid">{children}</div>
    </details>
  );
}

interface RowsProps {
  path: string;
  addLabel: string;
  blank: Data;
  /** The fields of the row at that path. */
  children(rowPath: string): ComponentChildren;
}

export function Rows({ path, addLabel, blank, children }: RowsProps): VNode {
  const draft = useFormDraft();
  const rows = draft.list(path);
  // Rows are known by their position, so all are drawn afresh when one is taken out.
  const [removals, setRemovals] = useState(0);
  const remove = (index: number): void => {
    draft.set(path, rows.toSpliced(index, 1));
    setRemovals(removals + 1);
  };
  return (
    <div class="setting rows">
      {rows.map((_, index) => (
        <Row key={`${removals} ${index}`} path={`${path}.${index}`} remove={() => remove(index)}>
          {children(`${path}.${index}`)}
        </Row>
      ))}
      <Fault text={useFault(path)} />
      <div class="row">
        <button type="button" class="button" onClick={() => draft.set(path, [...rows, blank])}>
          <Icon name="plus" />
          {addLabel}
        </button>
      </div>
    </div>
  );
}

function Row({ path, remove, children }: { path: string; remove(): void; children: ComponentChildren }): VNode {
  return (
    <div class="setting-row">
      <div class="settings-grid">
        {children}
        <Fault text={useFault(path)} />
      </div>
      <button type="button" class="button quiet square" aria-label={t('set.removeRow')} onClick={remove}>
        <Icon name="cross" />
      </button>
    </div>
  );
}

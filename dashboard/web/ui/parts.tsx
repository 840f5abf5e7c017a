import type { ComponentChildren, VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { urlOf, withQuery } from '../api.ts';
import { exact } from '../format.ts';
import { state } from '../state.ts';
import { t } from '../words/index.ts';
import { Icon, type IconName } from './icon.tsx';

export type Tone = 'good' | 'warn' | 'bad' | 'info' | 'plain';

/** Each tone has its own shape, so that colour never carries the meaning alone. */
const TONE_ICONS: Record<Tone, IconName> = {
  good: 'check',
  warn: 'warning',
  bad: 'stop',
  info: 'clock',
  plain: 'question',
};

export function Badge({
  tone,
  icon,
  children,
}: {
  tone: Tone;
  icon?: IconName | null | undefined;
  children: ComponentChildren;
}): VNode {
  return (
    <span class={`badge ${tone}`}>
      {icon !== null && <Icon name={icon ?? TONE_ICONS[tone]} />}
      {children}
    </span>
  );
}

export function Callout({ tone, icon, children }: { tone: Tone; icon?: IconName; children: ComponentChildren }): VNode {
  return (
    <div class={`callout ${tone}`}>
      <Icon name={icon ?? TONE_ICONS[tone]} />
      <div class="grow">{children}</div>
    </div>
  );
}

export function Card({
  title,
  actions,
  children,
}: {
  title?: ComponentChildren;
  actions?: ComponentChildren;
  children: ComponentChildren;
}): VNode {
  return (
    <section class="card">
      {title && (
        <div class="card-head">
          <h2>{title}</h2>
          {actions && <div class="row">{actions}</div>}
        </div>
      )}
      {children}
    </section>
  );
}

/** Rows with no value are left out. */
export function Facts({ rows }: { rows: [label: string, value: ComponentChildren][] }): VNode {
  return (
    <dl class="facts">
      {rows
        .filter(([, value]) => value)
        .map(([label, value]) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>{value}</dd>
          </div>
        ))}
    </dl>
  );
}

export function Stat({
  label,
  value,
  note,
}: {
  label: string;
  value: ComponentChildren;
  note?: ComponentChildren;
}): VNode {
  return (
    <div class="stat">
      <span class="soft small">{label}</span>
      <strong>{value}</strong>
      {note && <span class="soft small">{note}</span>}
    </div>
  );
}

export function Choices<T extends string | number>({
  label,
  value,
  options,
  choose,
  look,
}: {
  label: string;
  /** `joined` is for a switch between layouts, to set it apart from filters. */
  look?: 'joined';
  value: T;
  options: [T, ComponentChildren][];
  choose: (value: T) => void;
}): VNode {
  return (
    <fieldset class={`choices ${look ?? ''}`} aria-label={label}>
      {options.map(([option, text]) => (
        <button key={option} type="button" aria-pressed={option === value} onClick={() => choose(option)}>
          {text}
        </button>
      ))}
    </fieldset>
  );
}

export function Tabs({ current, tabs }: { current: string; tabs: [href: string, label: string][] }): VNode | null {
  if (tabs.length < 2) return null;
  return (
    <nav class="tabs" aria-label={t('sections')}>
      {tabs.map(([href, label]) => (
        <a key={href} href={href} aria-current={href === current ? 'page' : undefined}>
          {label}
        </a>
      ))}
    </nav>
  );
}

export function FileLink({
  path,
  label,
  query = {},
  started,
}: {
  started?: () => void;
  path: string;
  label: string;
  query?: Record<string, string | undefined>;
}): VNode {
  return (
    <a class="button" href={urlOf(withQuery(path, { ...query, lang: state.language }))} download onClick={started}>
      <Icon name="download" />
      {label}
    </a>
  );
}

export function Pager({
  offset,
  size,
  total,
  go,
}: {
  offset: number;
  size: number;
  total: number;
  go: (offset: number) => void;
}): VNode | null {
  const pager = useRef<HTMLDivElement>(null);
  if (total <= size && offset === 0) return null;
  const turnTo = (first: number): void => {
    go(first);
    // The list starts well above its pager, and is read from its start.
    pager.current?.previousElementSibling?.scrollIntoView();
  };
  return (
    <div class="row pager" ref={pager}>
      <button
        type="button"
        class="button square"
        aria-label={t('previous')}
        disabled={offset === 0}
        onClick={() => turnTo(Math.max(0, offset - size))}
      >
        <Icon name="left" />
      </button>
      <span class="soft">
        {t('range', {
          from: exact(Math.min(total, offset + 1)),
          to: exact(Math.min(total, offset + size)),
          total: exact(total),
        })}
      </span>
      <button
        type="button"
        class="button square"
        aria-label={t('next')}
        disabled={offset + size >= total}
        onClick={() => turnTo(offset + size)}
      >
        <Icon name="right" />
      </button>
    </div>
  );
}

export function Steps({ steps }: { steps: string[] }): VNode {
  return (
    <ul class="steps">
      {steps.map((step) => (
        <li key={step}>{step}</li>
      ))}
    </ul>
  );
}

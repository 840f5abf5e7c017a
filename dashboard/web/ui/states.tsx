import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { Loaded } from '../api.ts';
import { returnLink } from '../navigation.ts';
import { refresh } from '../state.ts';
import { t } from '../words/index.ts';
import { Icon, type IconName } from './icon.tsx';

interface PageProps {
  title: string;
  subtitle?: ComponentChildren;
  back?: string | undefined;
  /** Stays beside the title on a phone, where `actions` take a line of their own. */
  aside?: ComponentChildren;
  actions?: ComponentChildren;
  children: ComponentChildren;
}

/** Moves the focus to its heading on arrival, so that a screen reader and the Tab key start there. */
export function Page({ title, subtitle, back, aside, actions, children }: PageProps): VNode {
  const heading = useRef<HTMLHeadingElement>(null);
  const link = back && returnLink(back);
  useEffect(() => {
    document.title = `${title} · silowatch`;
  }, [title]);
  useEffect(() => heading.current?.focus({ preventScroll: true }), []);
  return (
    <>
      <div class="page-head">
        {link && (
          <a class="button quiet square" href={link.href} onClick={link.onClick} aria-label={t('back')}>
            <Icon name="left" />
          </a>
        )}
        <div class="grow">
          <h1 ref={heading} tabIndex={-1}>
            {title}
          </h1>
          {subtitle && <div class="row soft">{subtitle}</div>}
        </div>
        {aside}
        {actions && <div class="row actions">{actions}</div>}
      </div>
      {children}
    </>
  );
}

export function Empty({ icon, text, children }: { icon: IconName; text: string; children?: ComponentChildren }): VNode {
  return (
    <div class="empty">
      <Icon name={icon} />
      <p>{text}</p>
      {children}
    </div>
  );
}

/** The loading and error states of anything fetched. */
export function Loading<T>({ of, children }: { of: Loaded<T>; children: (data: T) => ComponentChildren }): VNode {
  if (of.data !== undefined) return <>{children(of.data)}</>;
  if (!of.error) return <div class="skeleton" role="status" aria-label={t('loading')} />;
  const worthRetrying = of.error.status === 0 || of.error.status >= 429;
  return (
    <div role="alert">
      <Empty icon="warning" text={of.error.message}>
        {worthRetrying && (
          <button type="button" class="button" onClick={refresh}>
            {t('retry')}
          </button>
        )}
      </Empty>
    </div>
  );
}

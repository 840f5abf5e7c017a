import type { VNode } from 'preact';
import { state } from '../state.ts';
import { Page } from '../ui/states.tsx';
import './guide.css';

/** The manual's own pages, which the build turns into HTML. They hold nothing that a user typed. */
const PAGES = import.meta.glob<{ title: string; html: string }>('../../../docs/guides/*.md', {
  eager: true,
  import: 'default',
});
const FILES = { caretaker: ['caretaker', 'conserje'], supplier: ['supplier', 'proveedor'] };

export function Guide({ reader }: { reader: string | undefined }): VNode {
  const isEnglish = state.language === 'en';
  const [english, spanish] = FILES[reader === 'supplier' ? 'supplier' : 'caretaker'];
  const { title = '', html = '' } = PAGES[`../../../docs/guides/${isEnglish ? english : spanish}.md`] ?? {};
  return (
    <Page title={title} back={state.session?.who ? '#/more' : undefined}>
      <article class="card guide" lang={isEnglish ? 'en' : 'es'} dangerouslySetInnerHTML={{ __html: html }} />
    </Page>
  );
}

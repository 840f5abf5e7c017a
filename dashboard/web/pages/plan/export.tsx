import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { send, urlOf, useApi, withQuery } from '../../api.ts';
import { Copyable, DialogButton } from '../../ui/action.tsx';
import { Icon } from '../../ui/icon.tsx';
import { Callout, FileLink } from '../../ui/parts.tsx';
import { t } from '../../words/index.ts';

/** The service keeps only a hash of the address, so it can be shown just once. */
function CalendarFeed(): VNode {
  const exists = useApi<{ exists: boolean }>('/plan/feed').data?.exists;
  const [url, setUrl] = useState<string>();
  const [error, setError] = useState<string>();
  const change = (method: 'POST' | 'DELETE'): void => {
    setError(undefined);
    send<{ url?: string }>('/plan/feed', {}, method).then(
      (answer) => setUrl(answer.url),
      (failure: Error) => setError(failure.message),
    );
  };
  return (
    <>
      <p class="soft">{t(url ? 'plan.feedMade' : exists ? 'plan.feedExists' : 'plan.feedIntro')}</p>
      {url && <Copyable text={url} />}
      {error && <Callout tone="bad">{error}</Callout>}
      <div class="row">
        <button type="button" class="button" onClick={() => change('POST')}>
          <Icon name="calendar" />
          {t(exists ? 'plan.feedRenew' : 'plan.feedMake')}
        </button>
        {exists && (
          <button type="button" class="button quiet" onClick={() => change('DELETE')}>
            {t('plan.feedEnd')}
          </button>
        )}
      </div>
    </>
  );
}

/** `query` holds the filters in force, which the files follow. */
export function ExportPlan({ query }: { query: Record<string, string> }): VNode {
  return (
    <DialogButton label={t('plan.export')} icon="download">
      {(close) => (
        <>
          <div class="row">
            <a class="button" href={urlOf(withQuery('/plan.csv', query))} download>
              <Icon name="download" />
              {t('plan.csvRouting')}
            </a>
            <FileLink path="/plan.csv" query={query} label={t('plan.csvExcel')} />
          </div>
          <CalendarFeed />
          <div class="row end">
            <button type="button" class="button quiet" onClick={close}>
              {t('close')}
            </button>
          </div>
        </>
      )}
    </DialogButton>
  );
}

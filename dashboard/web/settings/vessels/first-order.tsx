import type { VNode } from 'preact';
import type { OrderPreview } from '../../../settings/order-preview.ts';
import { useApi } from '../../api.ts';
import { Callout, Card, Facts, FileLink } from '../../ui/parts.tsx';
import { Loading, Page } from '../../ui/states.tsx';
import { t } from '../../words/index.ts';

export function FirstOrderPage({ id }: { id: string }): VNode {
  const path = `/settings/preview/order/${id}`;
  return (
    <Page title={t('set.orderTitle')} subtitle={t('set.orderSubtitle')} back="#/settings">
      <Loading of={useApi<OrderPreview>(path)}>
        {({ from, to, subject, text, mode, openOrder, linksWork }) => (
          <>
            {(from === null || to.length === 0) && <Callout tone="warn">{t('set.orderNotMailed')}</Callout>}
            <Card title={subject}>
              <div class="envelope">
                <Facts
                  rows={[
                    [t('set.sender'), from],
                    [t('set.recipient'), to.join(', ')],
                  ]}
                />
              </div>
              <p class="letter">{text}</p>
              <div class="row">
                <FileLink path={`${path}/pdf`} label={t('set.attachedPdf')} />
              </div>
            </Card>
            {!linksWork && (
              <Callout tone="plain">
                {t('set.linkOnlyHere')} <a href="#/settings/access">{t('set.section.access')}</a>
              </Callout>
            )}
            <p class="soft">
              {openOrder ? t('set.orderAlreadyOpen', { number: openOrder }) : t(`set.mode.${mode}.note`)}
            </p>
            <div class="row end form-buttons">
              <a class="button primary" href={openOrder ? `#/orders/${openOrder}` : `#/vessels/${id}`}>
                {t(openOrder ? 'set.goToOrder' : 'set.goToVessel')}
              </a>
            </div>
          </>
        )}
      </Loading>
    </Page>
  );
}

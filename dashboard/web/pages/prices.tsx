import type { VNode } from 'preact';
import type { SeriesView } from '../../routes/prices.ts';
import { may, send, useApi } from '../api.ts';
import { calendarDate, locale, monthName, today } from '../format.ts';
import { state } from '../state.ts';
import { Action, ImportAction } from '../ui/action.tsx';
import { Card } from '../ui/parts.tsx';
import { Empty, Loading, Page } from '../ui/states.tsx';
import { t } from '../words/index.ts';

/** Prices serve every town, so staff who are limited to some contracts do not enter them. */
const mayEnter = (): boolean => may('managers') && !state.session?.who?.limits;

function Series({ series, kind, prices }: SeriesView): VNode {
  const unit = t(kind === 'bulletin' ? 'perThousandLitres' : 'pricePerLitre');
  const enter = mayEnter() && (
    <Action
      label={t('enterPrice')}
      icon="plus"
      fields={[
        {
          name: 'date',
          label: t(kind === 'bulletin' ? 'bulletinDate' : 'anyDayOfMonth'),
          type: 'date',
          value: today(),
        },
        { name: 'value', label: unit, type: kind === 'bulletin' ? 'count' : 'number' },
      ]}
      submit={(values) => send('/prices', { series, date: values.text('date'), value: values.decimal('value') })}
    />
  );
  return (
    <Card
      title={
        <>
          {series} <span class="soft small">{unit}</span>
        </>
      }
      actions={enter}
    >
      {prices.length === 0 && <p class="soft">{t('noPrices')}</p>}
      <ul class="list dense">
        {prices.map(({ date, value, source }) => (
          <li key={date}>
            <span class="grow">
              {kind === 'bulletin' ? calendarDate(date) : monthName(date.slice(0, 7))}{' '}
              <span class="soft small">{source}</span>
            </span>
            <strong>
              {Number(value).toLocaleString(locale(), {
                minimumFractionDigits: kind === 'bulletin' ? 2 : 3,
                maximumFractionDigits: 6,
              })}
            </strong>
          </li>
        ))}
      </ul>
    </Card>
  );
}

export function Prices(): VNode {
  const loaded = useApi<SeriesView[]>('/prices?limit=16');
  const options = (loaded.data ?? []).map(({ series }): [string, string] => [series, series]);
  const actions = mayEnter() && (
    <ImportAction<{ read: number; changed: number }>
      label={t('importPrices')}
      intro={t('importPricesIntro')}
      path="/prices/import"
      fields={[
        {
          name: 'series',
          label: t('priceSeries'),
          optional: true,
          width: 'half',
          options: [['', t('detect')], ...options],
        },
        {
          name: 'taxes',
          label: t('prices.taxes'),
          optional: true,
          width: 'half',
          options: [
            ['', t('detect')],
            ['included', t('prices.taxesIncluded')],
          ],
        },
      ]}
      done={({ read, changed }) => t('imported', { added: changed, known: read - changed })}
    />
  );
  return (
    <Page title={t('prices')} subtitle={t('pricesIntro')} actions={actions}>
      <Loading of={loaded}>
        {(all) =>
          all.length === 0 ? (
            <Empty icon="euro" text={t('noPrices')} />
          ) : (
            <div class="columns">
              {all.map((each) => (
                <Series key={each.series} {...each} />
              ))}
            </div>
          )
        }
      </Loading>
    </Page>
  );
}

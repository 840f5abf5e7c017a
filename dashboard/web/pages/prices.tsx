import type { VNode } from 'preact';
import type { SeriesView } from '../../routes/prices.ts';
import { may, send, useApi } from '../api.ts';
import { calendarDate, exact, locale, monthName, today } from '../format.ts';
import { useView } from '../navigation.ts';
import { state } from '../state.ts';
import { Action, ImportAction, summaryFrom } from '../ui/action.tsx';
import type { Values } from '../ui/form.tsx';
import { Card } from '../ui/parts.tsx';
import { Empty, Loading, Page } from '../ui/states.tsx';
import { t } from '../words/index.ts';

const SHOWN = 16;

/** Prices serve every town, so staff who are limited to some contracts do not enter them. */
const mayEnter = (): boolean => may('managers') && !state.session?.who?.limits;

function Series({ series, kind, prices }: SeriesView): VNode {
  const unit = t(kind === 'bulletin' ? 'perThousandLitres' : 'pricePerLitre');
  const priceIn = (values: Values): object => ({ series, date: values.text('date'), value: values.decimal('value') });
  const dayOf = (date: string): string => (kind === 'bulletin' ? calendarDate(date) : monthName(date.slice(0, 7)));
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
      preview={(values) => summaryFrom('/prices/preview', priceIn(values))}
      submit={(values) => send('/prices', priceIn(values))}
      done={t('did.price')}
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
              {dayOf(date)} <span class="soft small">{source}</span>
            </span>
            <strong>
              {Number(value).toLocaleString(locale(), {
                minimumFractionDigits: kind === 'bulletin' ? 2 : 3,
                maximumFractionDigits: 6,
              })}
            </strong>
            {mayEnter() && (
              <Action
                label={t('prices.remove')}
                look="quiet"
                intro={t('prices.removeIntro', { day: dayOf(date), value: exact(value) })}
                preview={() => summaryFrom('/prices/preview', { series, date, value: null })}
                submit={() => send(`/prices/${encodeURIComponent(series)}/${date}`, {}, 'DELETE')}
                done={t('did.removePrice', { day: dayOf(date) })}
              />
            )}
          </li>
        ))}
      </ul>
    </Card>
  );
}

export function Prices(): VNode {
  const [{ offset }, setView] = useView({ offset: 0 });
  const loaded = useApi<SeriesView[]>(`/prices?limit=${SHOWN}&offset=${offset}`);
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
      <div class="row">
        {offset > 0 && (
          <button type="button" class="button" onClick={() => setView({ offset: Math.max(0, offset - SHOWN) })}>
            {t('prices.newer')}
          </button>
        )}
        {loaded.data?.some(({ prices }) => prices.length === SHOWN) && (
          <button type="button" class="button" onClick={() => setView({ offset: offset + SHOWN })}>
            {t('prices.older')}
          </button>
        )}
      </div>
    </Page>
  );
}

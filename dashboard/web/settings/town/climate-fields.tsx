import type { VNode } from 'preact';
import { type Data, type Entry, sameData } from '../../../../core/config/editing/data.ts';
import { exact, locale } from '../../format.ts';
import { t } from '../../words/index.ts';
import { Flag, type Option, Select } from '../kit/choices.tsx';
import { type Draft, entryIn, listIn, useFormDraft } from '../kit/draft.ts';
import { Field } from '../kit/field.tsx';
import { More } from '../kit/groups.tsx';
import { choiceBehind, heightOfStation, normalsFor, PLAIN_CLIMATES } from './climate.ts';
import { STATIONS } from './stations.ts';

const OWN_FIGURES = 'own';

/** The `climate` part of a form, from the `weather` of the town or of a site. */
export function climateDraft(written: Data | undefined): Entry {
  const weather = entryIn(written);
  const normals = listIn(weather.normals).map(Number);
  const picked = normals.length > 0 ? (choiceBehind(normals) ?? { choice: OWN_FIGURES }) : {};
  return { weather, picked, pickedAtFirst: picked, live: weather.openMeteo !== undefined };
}

function normalsIn(draft: Draft): number[] {
  const choice = draft.text('climate.picked.choice');
  const untouched = sameData(draft.get('climate.picked'), draft.get('climate.pickedAtFirst'));
  if (untouched || choice === OWN_FIGURES) return draft.list('climate.weather.normals').map(Number);
  const metres = draft.get('climate.picked.metres');
  return normalsFor(choice, typeof metres === 'number' ? metres : undefined) ?? [];
}

export function weatherFrom(draft: Draft): Entry {
  const weather = draft.entry('climate.weather');
  return {
    ...weather,
    normals: normalsIn(draft),
    openMeteo: draft.get('climate.live') ? weather.openMeteo : undefined,
  };
}

function Months({ normals }: { normals: number[] }): VNode {
  const monthName = (month: number): string =>
    new Date(Date.UTC(2001, month)).toLocaleDateString(locale(), { month: 'short', timeZone: 'UTC' });
  return (
    <dl class="setting months" aria-label={t('set.meanTemperatures')}>
      {normals.map((degrees, month) => (
        <div key={monthName(month)}>
          <dt>{monthName(month)}</dt>
          <dd>{exact(degrees, 0)}°</dd>
        </div>
      ))}
    </dl>
  );
}

/** `inherited` names the choice of leaving it out, for a site that may follow its town. */
export function ClimateFields({ inherited }: { inherited?: string }): VNode {
  const draft = useFormDraft();
  const stationMetres = heightOfStation(draft.text('climate.picked.choice'));
  const normals = normalsIn(draft);
  const live = draft.get('climate.live') === true;
  const own: Option[] =
    draft.text('climate.pickedAtFirst.choice') === OWN_FIGURES ? [[OWN_FIGURES, t('set.ownFigures')]] : [];
  const options: Option[] = [
    ['', inherited ?? t('set.choose')],
    ...own,
    ...STATIONS.map(([name]): Option => [name, name]).sort(([one], [other]) => one.localeCompare(other)),
    ...(Object.keys(PLAIN_CLIMATES) as (keyof typeof PLAIN_CLIMATES)[]).map(
      (name): Option => [name, t(`set.climate.${name}`)],
    ),
  ];
  return (
    <>
      <Select
        path="climate.picked.choice"
        label={t('set.nearestStation')}
        options={options}
        required={!inherited && !live}
        hint={t('set.nearestStationHint')}
      />
      {stationMetres !== undefined && (
        <Field
          path="climate.picked.metres"
          kind="count"
          unit="m"
          optional
          label={t('set.altitude')}
          hint={stationMetres === 0 ? t('set.altitudeHintCoast') : t('set.altitudeHint', { metres: stationMetres })}
        />
      )}
      {normals.length > 0 && <Months normals={normals} />}
      {stationMetres !== undefined && <p class="setting soft small">{t('set.normalsCredit')}</p>}
      <More title={t('set.thermometer')}>
        <Field
          path="climate.weather.topic"
          optional
          label={t('set.thermometerTopic')}
          hint={t('set.thermometerHint')}
        />
        <Field
          path="climate.weather.field"
          optional
          label={t('set.thermometerField')}
          hint={t('set.thermometerFieldHint')}
        />
      </More>
      <Flag path="climate.live" label={t('set.openMeteo')} hint={t('set.openMeteoHint')} />
      {live && (
        <>
          <Field path="climate.weather.openMeteo.latitude" half label={t('set.latitude')} kind="signed" />
          <Field path="climate.weather.openMeteo.longitude" half label={t('set.longitude')} kind="signed" />
          <Field
            path="climate.weather.openMeteo.baseUrl"
            optional
            label={t('set.openMeteoAddress')}
            placeholder="https://api.open-meteo.com"
          />
          <Field path="climate.weather.openMeteo.apiKey" kind="secret" optional label={t('set.openMeteoKey')} />
        </>
      )}
    </>
  );
}

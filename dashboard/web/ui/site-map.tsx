import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { groupBy } from '../../../core/collections.ts';
import { useApi } from '../api.ts';
import { t } from '../words/index.ts';
import type { LeafletMap, Pin } from './leaflet-map.ts';
import { Callout, type Tone } from './parts.tsx';
import { Empty } from './states.tsx';

interface Located {
  name: string;
  site: { name: string };
  coordinates: { latitude: number; longitude: number } | null;
}

interface SiteMapProps<Item> {
  /** Most pressing first: a place with several takes the look of the first. */
  items: Item[];
  toneOf(item: Item): Tone;
  isPicked?(item: Item): boolean;
  /** Draws, under the map, what is at the place that was pressed. */
  children(items: Item[]): ComponentChildren;
}

type Background = { tiles: string | null; attribution: string | null };

function Canvas({ pins, choose }: { pins: Pin[]; choose(key: string): void }): VNode {
  const container = useRef<HTMLDivElement>(null);
  const [map, setMap] = useState<LeafletMap>();
  const [failed, setFailed] = useState(false);
  const background = useApi<Background>('/map').data;
  useEffect(() => {
    if (!background) return;
    let made: LeafletMap | undefined;
    let wanted = true;
    import('./leaflet-map.ts').then(
      ({ LeafletMap }) => {
        if (!wanted || !container.current) return;
        made = new LeafletMap(container.current, { ...background, zoomIn: t('zoomIn'), zoomOut: t('zoomOut'), choose });
        setMap(made);
      },
      () => setFailed(true),
    );
    return () => {
      wanted = false;
      setMap(undefined);
      made?.remove();
    };
  }, [JSON.stringify(background)]);
  useEffect(() => map?.show(pins), [map, pins]);
  return failed ? <Callout tone="warn">{t('unreachable')}</Callout> : <div ref={container} class="map" />;
}

/** Vessels on a map, one pin for each place. It needs no background, and fetches none unless the config names one. */
export function SiteMap<Item extends Located>({ items, toneOf, isPicked, children }: SiteMapProps<Item>): VNode {
  const [chosen, setChosen] = useState('');
  const details = useRef<HTMLDivElement>(null);
  useEffect(() => {
    details.current?.scrollIntoView({ block: 'nearest' });
  }, [chosen]);
  const located = items.filter(({ coordinates }) => coordinates);
  if (located.length === 0) return <Empty icon="pin" text={t('noCoordinates')} />;
  const places = groupBy(located, ({ coordinates }) => `${coordinates?.latitude},${coordinates?.longitude}`);
  const pins = [...places].flatMap(([key, here]): Pin[] => {
    const [first] = here;
    if (!first?.coordinates) return [];
    const tone = toneOf(first);
    const label = here.length > 1 ? first.site.name : first.name;
    const highlighted = key === chosen || here.some((item) => isPicked?.(item));
    return [{ ...first.coordinates, key, label, count: here.length, tone, highlighted }];
  });
  const atChosen = places.get(chosen);
  const missing = items.length - located.length;
  return (
    <>
      <Canvas pins={pins} choose={setChosen} />
      {atChosen ? (
        <div ref={details} class="at-pin">
          {children(atChosen)}
        </div>
      ) : (
        <p class="soft small">{t('pressAPin')}</p>
      )}
      {missing > 0 && <p class="soft small">{t('notOnMap', { count: missing })}</p>}
    </>
  );
}

import type { VNode } from 'preact';
import { useEffect } from 'preact/hooks';
import type { DiscoveryView, HeardSensor } from '../../../settings/discovery.ts';
import type { Wire } from '../../../wire.ts';
import { type Loaded, useApi } from '../../api.ts';
import { ago } from '../../format.ts';
import { refresh } from '../../state.ts';
import { Card } from '../../ui/parts.tsx';
import { RefusedLogins } from '../../ui/refused-logins.tsx';
import { t } from '../../words/index.ts';

export type Discovery = Wire<DiscoveryView>;
export type Heard = Wire<HeardSensor>;

const LISTEN_EVERY_MS = 2000;

const FORMAT_NAMES: Record<string, string> = {
  chirpstack: 'LoRaWAN · ChirpStack',
  tts: 'LoRaWAN · The Things Stack',
  tasmota: 'Tasmota',
  esphome: 'ESPHome',
  zigbee2mqtt: 'Zigbee2MQTT',
  theengs: 'Theengs',
  victron: 'Victron',
  teltonika: 'Teltonika',
  wmbusmeters: 'wmbusmeters',
  json: 'MQTT',
  native: 'silowatch',
};

export const formatName = (format: string): string => FORMAT_NAMES[format] ?? format;

/** A message that belongs to no vessel changes nothing that the service announces, so the page keeps asking. */
export function useDiscovery(): Loaded<Discovery> {
  useEffect(() => {
    const timer = setInterval(() => document.hidden || refresh(), LISTEN_EVERY_MS);
    return () => clearInterval(timer);
  }, []);
  return useApi<DiscoveryView>('/settings/discovery');
}

export function HeardList({ discovery, add }: { discovery: Discovery; add(sensor: Heard): void }): VNode {
  const { heard, refusedLogins } = discovery;
  return (
    <Card title={t('set.heard')}>
      <div role="status">
        {heard.length === 0 && (
          <p class="listening soft">
            <span class="pulse" />
            {t('set.listening')}
          </p>
        )}
      </div>
      {heard.length > 0 && (
        <ul class="list heard">
          {heard
            .toSorted((one, other) => one.topic.localeCompare(other.topic))
            .map((sensor) => (
              <li key={sensor.topic}>
                <div class="grow">
                  <strong>{sensor.name}</strong>
                  <div class="soft small">
                    {formatName(sensor.sensor.format)} · {ago(sensor.time)}
                  </div>
                </div>
                <button type="button" class="button primary" onClick={() => add(sensor)}>
                  {t('set.addThisSensor')}
                </button>
              </li>
            ))}
        </ul>
      )}
      <RefusedLogins logins={refusedLogins} />
    </Card>
  );
}

export const isMeterMessage = ({ sensor }: Heard): boolean => sensor.format === 'wmbusmeters';

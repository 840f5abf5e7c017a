import { stringify } from 'yaml';
import { strictNumber } from '../../core/numbers.ts';
import { FORMATS } from '../../ingest/formats/catalogue.ts';
import { at, isObject, textOf } from '../../ingest/formats/payload.ts';
import { deviceNamed } from '../../ingest/lorawan/devices.ts';
import type { UnmatchedMessage } from '../../store/unmatched.ts';
import type { Api } from '../api.ts';
import type { Services } from '../services.ts';
import { dated } from '../wire.ts';

function firstNumberIn(json: unknown, depth = 0): string | undefined {
  for (const [key, value] of isObject(json) && depth < 4 ? Object.entries(json) : []) {
    const inner = typeof value === 'number' && !/time|^ts$|id$/i.test(key) ? '' : firstNumberIn(value, depth + 1);
    if (inner !== undefined) return inner ? `${key}.${inner}` : key;
  }
  return undefined;
}

/** A vessel entry that would take this message. What a message cannot tell is left as a plain example. */
function snippetFor({ topic, payload }: UnmatchedMessage): string {
  const id = /^silowatch\/([\w.-]+)\/level$/.exec(topic)?.[1];
  const vessel = { id: id ?? 'new-vessel', unit: 'L', capacity: 1000 };
  if (id) return stringify([vessel]);
  let json: unknown;
  try {
    json = JSON.parse(payload);
  } catch {
    json = null;
  }
  const format = [...FORMATS].find(([, { recognises }]) => recognises?.test(topic))?.[0];
  if (!format)
    return stringify([
      {
        ...vessel,
        sensor: {
          format: 'json',
          topic,
          field: strictNumber(json) === null ? firstNumberIn(json) : undefined,
          quantity: 'volume',
          unit: 'L',
        },
      },
    ]);
  const model = textOf(at(json, 'deviceInfo.deviceProfileName') ?? at(json, 'uplink_message.version_ids.model_id'));
  const device = {
    chirpstack: deviceNamed(model) ? model : 'DEVICE-MODEL',
    rtl_433: textOf(at(json, 'id')) || 'SENSOR-ID',
  }[format === 'tts' ? 'chirpstack' : format];
  return stringify([
    { ...vessel, shape: { kind: 'box', length: 1, width: 1, height: 1 }, sensor: { format, topic, device } },
  ]);
}

function commissioningView(services: Services) {
  const { unmatched, levels, config } = services.context;
  const { loadedAt, errors, needsRestart } = services.configStatus;
  return {
    config: { loadedAt: dated(loadedAt), errors, needsRestart },
    ...services.status(),
    unmatchedTotal: unmatched.total(),
    unmatched: unmatched
      .recent()
      .slice(0, 100)
      .map((message) => ({
        ...message,
        time: dated(message.time),
        snippet: message.vessel === null ? snippetFor(message) : null,
      })),
    removedVessels: levels
      .known()
      .map(({ vessel }) => vessel)
      .filter((id) => !config.vessels.has(id)),
  };
}

export type CommissioningView = ReturnType<typeof commissioningView>;

export function commissioningRoutes(api: Api): void {
  const { services } = api;
  api.route(
    'GET /commissioning',
    { summary: 'The state of the config and of each part, and messages that gave no reading', access: 'operators' },
    () => commissioningView(services),
  );
  api.route(
    'POST /config/reload',
    { summary: 'Reads the config again; a bad one leaves the running config in force', access: 'admins' },
    async () => {
      await services.reload();
      return commissioningView(services).config;
    },
  );
}

import { Refusal } from '../../core/errors.ts';
import { isoTime, MINUTE, SECOND } from '../../core/time.ts';
import type { Api } from '../api.ts';
import { metricsText } from '../metrics.ts';
import * as say from '../phrases.ts';

const MOST_STREAMS = { inAll: 500, forOneAccount: 20 };
const KEEP_ALIVE = 20 * SECOND;
/** A stream ends after this, so that its browser has to prove again that it is signed in. */
const STREAM_LIFE = 15 * MINUTE;

export function monitoringRoutes(api: Api): void {
  const { services } = api;
  // Open to anybody, so it names the failing parts and leaves their errors to the commissioning page.
  api.route(
    'GET /healthz',
    { summary: '200 while readings are kept and the engine runs; otherwise 503', access: 'public' },
    ({ reply }) => {
      const { parts, engineAgeSeconds } = services.status();
      const failing = parts.filter(({ error }) => error !== null);
      const down = failing.some(({ vital }) => vital);
      reply.status(down ? 503 : 200);
      return {
        status: down ? 'failing' : failing.length > 0 ? 'degraded' : 'ok',
        failing: failing.map(({ name }) => name),
        engineAgeSeconds,
      };
    },
  );

  api.route('GET /metrics', { summary: 'Prometheus metrics', access: 'staff' }, ({ who, reply }) =>
    reply.type('text/plain; version=0.0.4; charset=utf-8').send(metricsText(services, who)),
  );
}

export function liveRoutes(api: Api): void {
  const { services } = api;
  /** The account behind each open stream. */
  const streams = new Map<object, string>();
  api.route(
    'GET /events',
    { summary: "Server-sent events: the service's time, whenever something has changed", access: 'people' },
    ({ who, request, reply }) => {
      const own = [...streams.values()].filter((name) => name === who.name);
      if (streams.size >= MOST_STREAMS.inAll || own.length >= MOST_STREAMS.forOneAccount)
        throw new Refusal('too-many', say.tooManyPages());
      const stream = reply.hijack().raw;
      const send = (event: string): void => {
        if (!request.isStillLetIn?.()) stream.destroy();
        else if (!stream.writableNeedDrain)
          stream.write(`event: ${event}\ndata: ${isoTime(services.context.clock.now())}\n\n`);
      };
      stream.writeHead(200, {
        'content-type': 'text/event-stream',
        'cache-control': 'no-store',
        'x-accel-buffering': 'no',
      });
      const stopListening = services.onChange(() => send('changed'));
      const timers = [setInterval(() => send('time'), KEEP_ALIVE), setTimeout(() => stream.destroy(), STREAM_LIFE)];
      streams.set(stream, who.name);
      stream.on('close', () => {
        streams.delete(stream);
        stopListening();
        for (const timer of timers) clearTimeout(timer);
      });
      send('time');
      return reply;
    },
  );
}

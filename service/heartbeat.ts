import { MINUTE } from '../core/time.ts';
import type { Status } from '../dashboard/services.ts';
import { callMonitor } from '../notify/heartbeat.ts';
import type { Context } from '../store/context.ts';

/** Calls the heartbeat URL while the service is healthy. An outside monitor raises the alarm when the calls stop. */
export function heartbeat(context: Context, status: () => Status): () => Promise<void> {
  let last = Number.NEGATIVE_INFINITY;
  return async () => {
    const settings = context.config.heartbeat;
    if (!settings || performance.now() - last < settings.everyMinutes * MINUTE) return;
    if (status().parts.some(({ vital, error }) => vital && error !== null)) return;
    last = performance.now();
    await callMonitor(context, settings.url);
  };
}

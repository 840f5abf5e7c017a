import { digest } from '../core/secrets.ts';
import { SECOND } from '../core/time.ts';
import type { Context } from '../store/context.ts';

const ANSWERED = 'heartbeat-answered';

export const hasAnswered = ({ meta }: Context, url: string): boolean => meta.get(ANSWERED, '') === digest(url);

/** Calls the outside monitor, and remembers that this address works. */
export async function callMonitor(context: Context, url: string): Promise<void> {
  const response = await fetch(url, { signal: AbortSignal.timeout(10 * SECOND) });
  await response.body?.cancel();
  if (!response.ok) throw new Error(`HTTP ${response.status}`);
  if (!hasAnswered(context, url)) context.meta.set(ANSWERED, digest(url));
}

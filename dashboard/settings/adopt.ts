import type { UnmatchedMessage } from '../../store/unmatched.ts';
import type { Services } from '../services.ts';
import { measurementIn } from './recognise.ts';

/** The newest message of each topic on which nothing listens. */
export function unclaimed({ context, intake }: Services): UnmatchedMessage[] {
  const { routes } = intake;
  const seen = new Set<string>();
  return context.unmatched.recent().filter(({ topic }) => {
    const first = !seen.has(topic);
    seen.add(topic);
    return first && routes.on(topic).length === 0 && !routes.stations.has(topic);
  });
}

/** A radio sensor may not speak again for hours, so the message by which it was found becomes its first reading. */
export async function adopt(services: Services, messages: readonly UnmatchedMessage[]): Promise<void> {
  const { intake } = services;
  for (const message of messages) {
    const routes = intake.routes.on(message.topic);
    for (const { vessel, sensor } of routes) {
      const measured = measurementIn(message, sensor, vessel.timezone);
      if (measured) await intake.submit(vessel, { ...measured, time: measured.time ?? message.time }, 'mqtt');
    }
  }
  await services.catchUp();
}

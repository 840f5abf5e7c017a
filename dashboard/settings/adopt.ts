import { ANOTHER_SENSOR } from '../../ingest/formats/format.ts';
import type { Route } from '../../ingest/routes.ts';
import type { UnmatchedMessage } from '../../store/journal/unmatched.ts';
import type { Services } from '../services.ts';
import { meaningOf, measurementIn } from './recognise.ts';

/** On a topic that several sensors share, a vessel only takes the messages of its own. */
const takersOf = ({ intake }: Services, message: UnmatchedMessage): Route[] =>
  intake.routes
    .on(message.topic)
    .filter(({ vessel, sensor }) => meaningOf(message, sensor, vessel.timezone) !== ANOTHER_SENSOR);

/** The newest message of each topic, where no vessel would take it. */
export function unclaimed(services: Services): UnmatchedMessage[] {
  const seen = new Set<string>();
  return services.context.unmatched.recentWhole().filter((message) => {
    const first = !seen.has(message.topic);
    seen.add(message.topic);
    return first && takersOf(services, message).length === 0 && !services.intake.routes.stations.has(message.topic);
  });
}

/** A radio sensor may not speak again for hours, so the message by which it was found becomes its first reading. */
export async function adopt(services: Services, messages: readonly UnmatchedMessage[]): Promise<void> {
  for (const message of messages) {
    const takers = takersOf(services, message);
    for (const { vessel, sensor } of takers) {
      const measured = measurementIn(message, sensor, vessel.timezone);
      if (measured) await services.intake.submit(vessel, { ...measured, time: measured.time ?? message.time }, 'mqtt');
    }
    if (takers.length > 0) services.context.unmatched.forget(message.topic);
  }
  await services.catchUp();
}

import type { Text } from '../core/text.ts';
import type { AlertKind, Alerts } from '../store/notices/alerts.ts';

/** Leaves open exactly the wanted alerts of one kind for a contract. They are given by topic. */
export function syncAlerts(alerts: Alerts, kind: AlertKind, contract: string, wanted: ReadonlyMap<string, Text>): void {
  for (const alert of alerts.openOfKind(kind)) {
    const isWanted = [...wanted.keys()].some((topic) => alert.key.endsWith(`:${topic}`));
    if (alert.contract === contract && !isWanted) alerts.close(alert);
  }
  for (const [topic, text] of wanted) alerts.set(kind, { contract, topic }, text);
}

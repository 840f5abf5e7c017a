export interface AlertTraits {
  severity: 'warning' | 'critical';
  /**
   * Who can do something about it: those at the site and above, managers and above, or only admins. `keepers` are
   * those at the site, and the supplier too where it manages the vessel.
   */
  audience: 'keepers' | 'site' | 'managers' | 'admins';
  /** A building may go cold, so it is repeated until acknowledged, and then passed on, by night too. */
  threatensHeat: boolean;
  /** The service may not order meanwhile, so people are told again each day, even after acknowledging it. */
  blocksOrdering: boolean;
  /** It reports an event, not a condition that could end, so acknowledging it closes it. */
  news: boolean;
}

type Flag = 'threatensHeat' | 'blocksOrdering' | 'news';

function kind(severity: AlertTraits['severity'], audience: AlertTraits['audience'], ...flags: Flag[]): AlertTraits {
  return {
    severity,
    audience,
    threatensHeat: flags.includes('threatensHeat'),
    blocksOrdering: flags.includes('blocksOrdering'),
    news: flags.includes('news'),
  };
}

/** Every kind of alert. Programs read these names, so a released one never changes. */
export const ALERT_KINDS = {
  low: kind('warning', 'keepers'),
  empty: kind('critical', 'keepers', 'threatensHeat'),
  overfill: kind('warning', 'keepers'),
  leak: kind('critical', 'keepers', 'threatensHeat'),
  theft: kind('critical', 'keepers', 'threatensHeat'),
  running: kind('critical', 'keepers', 'threatensHeat'),
  'silent-sensor': kind('warning', 'keepers'),
  'sensor-fault': kind('warning', 'keepers'),
  'dip-wanted': kind('warning', 'keepers'),
  'low-battery': kind('warning', 'keepers'),
  'awaiting-approval': kind('critical', 'managers', 'threatensHeat', 'blocksOrdering'),
  'awaiting-notice': kind('critical', 'site', 'threatensHeat', 'blocksOrdering'),
  'notice-failed': kind('critical', 'site', 'threatensHeat'),
  'recipient-refused': kind('warning', 'managers', 'news'),
  'order-due': kind('warning', 'site'),
  'order-late': kind('critical', 'site', 'threatensHeat'),
  'order-unacknowledged': kind('critical', 'site', 'threatensHeat'),
  'supplier-report': kind('warning', 'site', 'news'),
  'delivery-mismatch': kind('warning', 'site', 'news'),
  'not-ordering': kind('critical', 'site', 'threatensHeat', 'blocksOrdering'),
  'contract-ending': kind('warning', 'managers'),
  'budget-exceeded': kind('critical', 'managers'),
  'budget-short': kind('warning', 'managers'),
  'logbook-due': kind('warning', 'managers'),
  'vessels-dropped': kind('critical', 'admins', 'news'),
  'history-lost': kind('critical', 'admins', 'news'),
  restored: kind('critical', 'managers', 'news'),
  'backup-failed': kind('warning', 'admins'),
  'order-unconfirmed': kind('warning', 'site', 'threatensHeat'),
  'order-unanswered': kind('warning', 'site'),
  'ordering-paused': kind('warning', 'site', 'blocksOrdering'),
  'penalty-review': kind('warning', 'managers'),
  'sent-unapproved': kind('warning', 'managers', 'news'),
  'tell-supplier': kind('critical', 'site', 'news'),
  'load-sent-back': kind('warning', 'site', 'news'),
  clock: kind('critical', 'managers', 'blocksOrdering'),
  outage: kind('warning', 'managers', 'news'),
  service: kind('critical', 'admins'),
};

export type AlertKind = keyof typeof ALERT_KINDS;

/** These say that the fuel is gone or going, whatever the forecast says. */
export const LOSING_FUEL: readonly AlertKind[] = ['empty', 'leak', 'theft', 'running'];

export const KEEPERS_KINDS = (Object.keys(ALERT_KINDS) as AlertKind[]).filter(
  (kind) => ALERT_KINDS[kind].audience === 'keepers',
);

/** Alerts of one vessel that tell of one problem from several sides. A person sees them as one item. */
const PROBLEMS: Record<string, readonly AlertKind[]> = {
  supply: [
    'low',
    'empty',
    'not-ordering',
    'ordering-paused',
    'awaiting-approval',
    'awaiting-notice',
    'notice-failed',
    'order-unacknowledged',
    'order-due',
    'order-late',
    'order-unconfirmed',
    'order-unanswered',
  ],
  loss: ['leak', 'theft', 'running'],
  level: ['silent-sensor', 'sensor-fault', 'dip-wanted'],
};

/** The same for all the open alerts of one problem. */
export function problemOf(alert: { id: number; kind: AlertKind; vessel: string | null; order: number | null }): string {
  const problem = Object.keys(PROBLEMS).find((name) => PROBLEMS[name]?.includes(alert.kind));
  const subject = alert.vessel ?? alert.order;
  return problem && subject !== null ? `${problem}:${subject}` : `${alert.kind}:${alert.id}`;
}

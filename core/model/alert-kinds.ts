/** Every kind of alert, and how serious it is. Programs read these names, so a released one never changes. */
export const SEVERITY = {
  low: 'warning',
  empty: 'critical',
  overfill: 'warning',
  leak: 'critical',
  theft: 'critical',
  'silent-sensor': 'warning',
  'sensor-fault': 'warning',
  'dip-wanted': 'warning',
  'low-battery': 'warning',
  'awaiting-approval': 'critical',
  'awaiting-notice': 'critical',
  'notice-failed': 'critical',
  'order-due': 'warning',
  'order-late': 'critical',
  'order-unacknowledged': 'critical',
  'supplier-report': 'warning',
  'delivery-mismatch': 'warning',
  'not-ordering': 'critical',
  'contract-ending': 'warning',
  'budget-exceeded': 'critical',
  service: 'critical',
} as const;

export type AlertKind = keyof typeof SEVERITY;

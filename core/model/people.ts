import type { Instant } from '../clock.ts';
import type { Language } from '../text.ts';
import type { Limits } from './limits.ts';

export const USER_ROLES = ['viewer', 'maintenance', 'manager', 'supplier', 'admin'] as const;
/** A `sensor` token can only post readings. */
export const ROLES = [...USER_ROLES, 'sensor'] as const;
export type Role = (typeof ROLES)[number];

export const WANTED_SEVERITIES = ['warning', 'critical', 'none'] as const;

export const TURNS = [1, 2, 3, 4, 5] as const;

/** How a user is reached, and about what. */
export interface Contact {
  email: string | null;
  /** Handed to an SMS gateway. */
  phone: string | null;
  /** The installation's, unless chosen. */
  language: Language | null;
  /** The sites to hear about. None chosen means all that the user may see. */
  sites: string[];
  /** The least that is worth a message. */
  severity: (typeof WANTED_SEVERITIES)[number];
  /** Alerts that do not threaten heat wait for the morning. */
  digest: boolean;
  /** The place in the chain of people who are woken, 1 being the first. It follows the role, unless set. */
  turn: number | null;
  /** The last day of an absence, such as 2026-08-31. Meanwhile the next person is told at once. */
  awayUntil?: string | undefined;
}

export const NO_CONTACT: Contact = {
  email: null,
  phone: null,
  language: null,
  sites: [],
  severity: 'warning',
  digest: true,
  turn: null,
};

export interface Account {
  name: string;
  role: Role;
  supplier: string | null;
  limits: Limits | null;
  createdAt: Instant;
}

export interface User extends Account {
  contact: Contact;
}

export interface Token extends Account {
  /** The only vessels for which it may post readings. */
  vessels: string[] | null;
}

/** A browser's push subscription (RFC 8030), with the keys that its messages are encrypted for (RFC 8291). */
export interface Device {
  id: number;
  user: string;
  name: string;
  endpoint: string;
  p256dh: string;
  auth: string;
  createdAt: Instant;
}

import type { FastifyRequest } from 'fastify';
import { Refusal } from '../core/errors.ts';
import type { Context } from '../store/context.ts';
import type { Who } from './accounts/roles.ts';
import * as say from './phrases.ts';
import { alertFor, deliveryFor, logEntryFor, orderFor, ownContract, penaltyFor, vesselFor } from './scope.ts';

type LookUp = (context: Context, who: Who, id: string) => unknown;

/** A route under one of these records, such as `/vessels/:id/chart`, is open to whoever may see the record. */
const RECORDS: Record<string, LookUp> = {
  vessels: vesselFor,
  orders: orderFor,
  contracts: ownContract,
  deliveries: (context, who, id) => deliveryFor(context, who, Number(id)),
  penalties: (context, who, id) => penaltyFor(context, who, Number(id)),
  logbook: (context, who, id) => logEntryFor(context, who, Number(id)),
  alerts: (context, who, id) => alertFor(context, who, Number(id)),
};

/** The other routes that somebody with limits may use. Each keeps to the limits itself, or holds no town's data. */
const KEEP_TO_LIMITS = new Set([
  'GET /vessels',
  'GET /overview',
  'GET /overview/filters',
  'GET /map',
  'GET /plan',
  'GET /plan/totals',
  'GET /plan.csv',
  'GET /plan.ics',
  'GET /plan/feed',
  'POST /plan/feed',
  'DELETE /plan/feed',
  'GET /plan/day-sheet.pdf',
  'GET /plan/trips',
  'POST /plan/bookings',
  'POST /plan/bookings/preview',
  'POST /orders/acknowledge',
  'POST /uplinks',
  'GET /orders',
  'POST /orders',
  'GET /deliveries',
  'POST /deliveries/accept',
  'GET /penalties',
  'GET /contracts',
  'GET /statements',
  'GET /prices',
  'GET /alerts',
  'POST /alerts/acknowledge',
  'GET /audit',
  'GET /audit.csv',
  'GET /figures',
  'GET /figures.csv',
  'GET /figures.xlsx',
  'GET /figures.pdf',
  'GET /emission-factors',
  'GET /logbook',
  'GET /logbook/choices',
  'POST /logbook',
  'GET /metrics',
  'GET /events',
  'GET /openapi.json',
  'GET /me/notifications',
  'PUT /me/notifications',
  'POST /me/notifications/test',
  'POST /me/devices',
  'DELETE /me/devices/:id',
  'POST /auth/password',
  'POST /auth/logout',
]);

/**
 * Runs before the route of anybody who is limited to sites or contracts. A route that is neither under a record nor
 * in the list above is refused, so one that nobody has thought about leaks nothing.
 */
export function keepWithinLimits(context: Context, who: Who, request: FastifyRequest): void {
  const path = request.routeOptions.url?.replace(/^\/api\/v1/, '');
  if (path === undefined) return;
  const [, collection = '', parameter = ''] = /^\/(\w+)\/:(\w+)/.exec(path) ?? [];
  const lookUp = RECORDS[collection];
  const method = request.method === 'HEAD' ? 'GET' : request.method;
  if (lookUp) lookUp(context, who, (request.params as Record<string, string>)[parameter] ?? '');
  else if (!KEEP_TO_LIMITS.has(`${method} ${path}`)) throw new Refusal('forbidden', say.wholeInstallation());
}

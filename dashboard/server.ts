import { existsSync } from 'node:fs';
import { join } from 'node:path';
import cookie from '@fastify/cookie';
import helmet from '@fastify/helmet';
import files from '@fastify/static';
import fastify, { type FastifyInstance } from 'fastify';
import { z } from 'zod';
import { tileOrigin } from '../core/config/map.ts';
import { PACKAGE_ROOT } from '../core/package.ts';
import { MINUTE } from '../core/time.ts';
import type { Logins } from './accounts/logins.ts';
import { Api } from './api.ts';
import { answerErrors, validateRequest } from './errors.ts';
import { guardRoutes } from './guard.ts';
import { describeApi } from './openapi.ts';
import { accountRoutes } from './routes/accounts.ts';
import { alertRoutes } from './routes/alerts.ts';
import { appFileRoutes } from './routes/app-files.ts';
import { auditRoutes } from './routes/audit.ts';
import { bidRoutes } from './routes/bids.ts';
import { commissioningRoutes } from './routes/commissioning.ts';
import { contractRoutes } from './routes/contracts.ts';
import { deliveryRoutes } from './routes/deliveries.ts';
import { dipRoutes } from './routes/dips.ts';
import { figureRoutes } from './routes/figures.ts';
import { fleetRoutes } from './routes/fleet.ts';
import { handoverRoutes } from './routes/handover.ts';
import { jointLinkRoutes } from './routes/joint-links.ts';
import { logbookRoutes } from './routes/logbook.ts';
import { liveRoutes, monitoringRoutes } from './routes/monitoring.ts';
import { notificationRoutes } from './routes/notifications.ts';
import { orderRoutes } from './routes/orders.ts';
import { penaltyRoutes } from './routes/penalties.ts';
import { planRoutes } from './routes/plan.ts';
import { calendarFeedRoutes, calendarRoutes } from './routes/plan-calendar.ts';
import { priceRoutes } from './routes/prices.ts';
import { readingRoutes } from './routes/readings.ts';
import { sessionRoutes } from './routes/session.ts';
import { settingsRoutes } from './routes/settings.ts';
import { settingsTrialRoutes } from './routes/settings-trials.ts';
import { studyRoutes } from './routes/study.ts';
import { linkRoutes, supplierRoutes } from './routes/supplier.ts';
import { uplinkRoutes } from './routes/uplinks.ts';
import { vesselRoutes } from './routes/vessels.ts';
import type { Services } from './services.ts';

const PAGES = join(PACKAGE_ROOT, 'dist', 'web');
const SELF = ["'self'"];
const NONE = ["'none'"];
const POLICY = {
  defaultSrc: NONE,
  scriptSrc: SELF,
  styleSrc: SELF,
  manifestSrc: SELF,
  workerSrc: SELF,
  connectSrc: SELF,
  formAction: SELF,
  baseUri: NONE,
  frameAncestors: NONE,
};

const API_ROUTES = {
  Vessels: [vesselRoutes, readingRoutes, uplinkRoutes, dipRoutes],
  Orders: [orderRoutes, supplierRoutes, deliveryRoutes],
  Alerts: [alertRoutes, notificationRoutes],
  Contracts: [contractRoutes, penaltyRoutes, priceRoutes, bidRoutes, studyRoutes],
  Records: [figureRoutes, logbookRoutes, handoverRoutes, auditRoutes],
  Fleet: [fleetRoutes],
  Settings: [settingsRoutes, settingsTrialRoutes],
  Plan: [planRoutes, calendarRoutes],
  Administration: [accountRoutes, commissioningRoutes, liveRoutes],
};

async function servePages(app: FastifyInstance, root: Api): Promise<void> {
  if (!existsSync(PAGES)) return;
  await app.register(files, { root: PAGES, serve: false, preCompressed: true, cacheControl: false });
  root.route('GET /', { summary: 'The pages', access: 'public' }, ({ reply }) => reply.sendFile('index.html'));
  root.route(
    'GET /assets/:file',
    { summary: "The pages' files", access: 'public', params: z.object({ file: z.string().regex(/^\w[\w.-]*$/) }) },
    ({ params, reply }) =>
      reply.header('cache-control', 'public, max-age=31536000, immutable').sendFile(`assets/${params.file}`),
  );
  appFileRoutes(root);
}

export async function buildServer(services: Services, logins: Logins): Promise<FastifyInstance> {
  // Only the nearest proxy is trusted, or a client could name any address and escape the login limit.
  const trustProxy = services.context.config.http.trustProxy ? (_: string, hop: number): boolean => hop === 0 : false;
  const app = fastify({ trustProxy, forceCloseConnections: true, requestTimeout: 5 * MINUTE });
  app.setValidatorCompiler(validateRequest);
  // Asked for each page, so that a reload of the config can turn the map's tiles on or off.
  const imageSources = (): string => {
    const tiles = tileOrigin(services.context.config.map);
    // Leaflet abandons a tile by pointing it at an empty data: image.
    return tiles ? `'self' ${tiles} data:` : "'self'";
  };
  await app.register(helmet, {
    contentSecurityPolicy: { useDefaults: false, directives: { ...POLICY, imgSrc: [imageSources] } },
    strictTransportSecurity: false,
  });
  await app.register(cookie);
  const description = await describeApi(app);
  guardRoutes(app, logins);
  answerErrors(app, services);

  for (const [tag, groups] of Object.entries(API_ROUTES))
    for (const routes of groups) routes(new Api(app, services, '/api/v1', tag));
  new Api(app, services, '/api/v1', 'Administration').route(
    'GET /openapi.json',
    { summary: 'This description', access: 'people' },
    description,
  );
  linkRoutes(new Api(app, services, '', 'Order link'), logins);
  jointLinkRoutes(new Api(app, services, '', 'Order link'), logins);
  calendarFeedRoutes(new Api(app, services, '', 'Plan'), logins);
  sessionRoutes(new Api(app, services, '', 'Signing in'), logins);
  const root = new Api(app, services, '', 'Service');
  monitoringRoutes(root);
  await servePages(app, root);
  return app;
}

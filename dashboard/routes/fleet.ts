import { z } from 'zod';
import { importRefuellings, importVehicles, registerVehicles } from '../../billing/fleet/importing.ts';
import { fleetsOf } from '../../billing/fleet/register.ts';
import * as field from '../../core/config/fields.ts';
import { monthRange } from '../../core/time.ts';
import { type Api, uploadOf } from '../api.ts';
import { contractFor } from '../scope.ts';
import { refuellingView, vehicleView } from '../views/money.ts';
import * as wire from '../wire.ts';
import { month } from './contracts.ts';

const vehicle = z.strictObject({
  kind: z.enum(['vehicle', 'can']).default('vehicle'),
  plate: wire.words(30).regex(/[\p{L}\p{N}]/u),
  card: wire.words(40).nullable().default(null),
  fuel: wire.words(60),
  department: wire.words(100),
  from: field.day.nullable().default(null),
  until: field.day.nullable().default(null),
  limit: z
    .strictObject({ litres: wire.amount, per: z.enum(['day', 'week', 'month', 'year']) })
    .nullable()
    .default(null),
});

export function fleetRoutes(api: Api): void {
  const { context } = api.services;
  const params = wire.id;
  const file = { access: 'managers', params, query: z.object(wire.fileHints), upload: 10 } as const;

  api.route(
    'GET /contracts/:id/vehicles',
    { summary: "The register of vehicles and cans for this station's lots", access: 'staff', params },
    (call) =>
      fleetsOf(context, contractFor(context, call.params.id)).flatMap(({ id }) =>
        context.vehicles.where('contract = ? ORDER BY plateKey', id).map(vehicleView),
      ),
  );

  api.route(
    'POST /contracts/:id/vehicles',
    { summary: 'Adds a vehicle or can, or changes the one with that plate', access: 'managers', params, body: vehicle },
    (call) =>
      registerVehicles(context, contractFor(context, call.params.id), [call.body], call.who.name)
        .map(vehicleView)
        .at(0),
  );

  api.route(
    'POST /contracts/:id/vehicles/import',
    { summary: 'Imports the register from a CSV or xlsx', ...file },
    async (call) => ({
      saved: (
        await importVehicles(context, contractFor(context, call.params.id), uploadOf(call), call.query, call.who.name)
      ).length,
    }),
  );

  api.route(
    'GET /contracts/:id/refuellings',
    {
      summary: "A month's refuellings with what was found in each",
      access: 'staff',
      params,
      query: z.object({ month }),
    },
    (call) => {
      const { from, to } = monthRange(call.query.month, context.config.timezone);
      return context.refuellings
        .where(
          'contract = ? AND time >= ? AND time < ? ORDER BY time',
          contractFor(context, call.params.id).id,
          from,
          to,
        )
        .map(refuellingView);
    },
  );

  api.route(
    'POST /contracts/:id/refuellings/import',
    { summary: "Imports and checks a station's list", ...file },
    async (call) => {
      const { added, known } = await importRefuellings(
        context,
        contractFor(context, call.params.id),
        { name: call.query.name, bytes: uploadOf(call) },
        call.query,
        call.who.name,
      );
      return {
        added: added.length,
        known,
        flagged: added.filter(({ findings }) => findings.length > 0).map(refuellingView),
      };
    },
  );
}

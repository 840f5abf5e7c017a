import { z } from 'zod';
import { type ImportResult, importRefuellings, importVehicles } from '../../billing/fleet/importing.ts';
import { sharedWithOtherLots } from '../../billing/fleet/phrases.ts';
import { fleetsOf } from '../../billing/fleet/register.ts';
import { changeVehicles, previewVehicles } from '../../billing/fleet/vehicles.ts';
import { importsOf, setSaleWithdrawn, withdrawImport } from '../../billing/fleet/withdrawing.ts';
import type { Contract } from '../../core/config/contract.ts';
import * as field from '../../core/config/fields.ts';
import { Refusal } from '../../core/errors.ts';
import { inSlices } from '../../core/slices.ts';
import { monthRange } from '../../core/time.ts';
import { type Api, type Call, uploadOf } from '../api.ts';
import { ownContract, seesContract } from '../scope.ts';
import { importView, type RefuellingView, refuellingView, vehicleView } from '../views/money.ts';
import * as wire from '../wire.ts';
import { month } from './statements.ts';

const vehicle = z.strictObject({
  kind: z.enum(['vehicle', 'can']).optional(),
  plate: wire.words(30).regex(/[\p{L}\p{N}]/u),
  card: wire.words(40).nullish(),
  fuel: wire.words(60),
  department: wire.words(100),
  from: field.day.nullish(),
  until: field.day.nullish(),
  limit: z.strictObject({ litres: wire.amount, per: z.enum(['day', 'week', 'month', 'year']) }).nullish(),
});

/** The answer to an import lists at most this many flagged, and this many corrected, lines. */
const MOST_LISTED = 2000;

function importResultView({ id, added, corrected, known }: ImportResult) {
  const flagged = [...added, ...corrected].filter(({ findings }) => findings.length > 0);
  return {
    id,
    added: added.length,
    known,
    corrected: corrected.length,
    corrections: corrected.slice(0, MOST_LISTED).map(refuellingView),
    flaggedCount: flagged.length,
    flagged: flagged.slice(0, MOST_LISTED).map(refuellingView),
  };
}

export type ImportResultView = ReturnType<typeof importResultView>;

export function fleetRoutes(api: Api): void {
  const { context } = api.services;
  const params = wire.id;
  const file = { access: 'managers', params, query: z.object(wire.fileHints), upload: 10 } as const;
  const numbered = params.extend({ number: z.coerce.number().int() });
  const decision = { access: 'managers', params: numbered, body: z.strictObject({ reason: wire.words(500) }) } as const;
  const lotOf = (call: Pick<Call<{ id: string }>, 'who' | 'params'>): Contract =>
    ownContract(context, call.who, call.params.id);
  /** A list or a register reaches all the station's lots, so changing one takes the right to them all. */
  const stationOf = (call: Pick<Call<{ id: string }>, 'who' | 'params'>): Contract => {
    const contract = lotOf(call);
    if (fleetsOf(context, contract).every((lot) => seesContract(call.who, lot))) return contract;
    throw new Refusal('forbidden', sharedWithOtherLots());
  };

  api.route(
    'GET /contracts/:id/vehicles',
    { summary: "The register of vehicles and cans for this station's lots", access: 'staff', params },
    (call) =>
      fleetsOf(context, lotOf(call))
        .filter((lot) => seesContract(call.who, lot))
        .flatMap(({ id }) => context.vehicles.ofContract(id))
        .filter(({ removedOn }) => removedOn === undefined)
        .map(vehicleView),
  );

  api.route(
    'POST /contracts/:id/vehicles',
    {
      summary: 'Adds a vehicle or can, or changes the one with that plate; what is left out stays',
      access: 'managers',
      params,
      body: vehicle,
    },
    async (call) => (await changeVehicles(context, stationOf(call), [call.body], call.who.name)).map(vehicleView).at(0),
  );

  const removal = z.strictObject({ mistake: field.flag.default(false).describe('It was never authorised') });
  api.route(
    'POST /contracts/:id/vehicles/preview',
    {
      summary: 'What saving or removing a vehicle would change; nothing is stored',
      access: 'managers',
      params,
      body: z.union([vehicle, removal.extend({ id: z.number().int() })]),
    },
    async (call) => ({
      summary: await previewVehicles(context, stationOf(call), 'id' in call.body ? call.body : [call.body]),
    }),
  );

  api.route(
    'DELETE /contracts/:id/vehicles/:number',
    { summary: 'Takes a vehicle off the register from today', access: 'managers', params: numbered, query: removal },
    async (call) => {
      await changeVehicles(context, stationOf(call), { id: call.params.number, ...call.query }, call.who.name);
      return { removed: 1 };
    },
  );

  api.route(
    'POST /contracts/:id/vehicles/import',
    { summary: 'Imports the register from a CSV or xlsx', ...file },
    async (call) => ({
      saved: (await importVehicles(context, stationOf(call), uploadOf(call), call.query, call.who.name)).length,
    }),
  );

  const listed = z.object({ month, withdrawn: field.flag.default(false).describe('The withdrawn ones instead') });
  api.route(
    'GET /contracts/:id/refuellings',
    { summary: "A month's refuellings with what was found in each", access: 'staff', params, query: listed },
    async (call) => {
      const { refuellings, config } = context;
      const { from, to } = monthRange(call.query.month, config.timezone);
      const views: RefuellingView[] = [];
      const rows = refuellings[call.query.withdrawn ? 'withdrawn' : 'current'](lotOf(call).id, from, to);
      await inSlices(rows, (row) => views.push(refuellingView(row)));
      return views;
    },
  );

  api.route(
    'POST /contracts/:id/refuellings/import',
    { summary: "Imports and checks a station's list", ...file },
    async (call) => {
      const list = { name: call.query.name, bytes: uploadOf(call) };
      return importResultView(await importRefuellings(context, stationOf(call), list, call.query, call.who.name));
    },
  );

  api.route(
    'GET /contracts/:id/imports',
    { summary: "The station's lists that were imported, newest first", access: 'staff', params },
    (call) => importsOf(context, lotOf(call)).map(importView),
  );

  api.route(
    'POST /contracts/:id/imports/:number/withdraw',
    { summary: 'Withdraws a whole list', ...decision },
    async (call) =>
      importView(await withdrawImport(context, stationOf(call), call.params.number, call.body.reason, call.who.name)),
  );

  const setWithdrawn = async (
    call: Call<z.output<typeof numbered>, unknown, { reason: string }>,
    withdrawn: boolean,
  ): Promise<RefuellingView> => {
    const change = { sale: call.params.number, withdrawn, reason: call.body.reason };
    return refuellingView(await setSaleWithdrawn(context, stationOf(call), change, call.who.name));
  };
  api.route(
    'POST /contracts/:id/refuellings/:number/withdraw',
    { summary: 'Withdraws one refuelling', ...decision },
    (call) => setWithdrawn(call, true),
  );
  api.route(
    'POST /contracts/:id/refuellings/:number/restore',
    { summary: 'Makes a withdrawn refuelling count again', ...decision },
    (call) => setWithdrawn(call, false),
  );
}

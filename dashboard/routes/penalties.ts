import { z } from 'zod';
import { evidenceFor } from '../../billing/evidence.ts';
import { decidePenalty, recordFault, recordPumpDelay } from '../../billing/penalties.ts';
import { SEVERITIES } from '../../core/config/contract.ts';
import * as field from '../../core/config/fields.ts';
import { found } from '../../core/errors.ts';
import type { Penalty } from '../../core/model/orders.ts';
import { penaltyPdf } from '../../exports/penalty-pdf.ts';
import { type Api, paged, pdfFile } from '../api.ts';
import { contractFor } from '../scope.ts';
import { type PenaltyView, penaltyView } from '../views/money.ts';
import { eventView } from '../views/orders.ts';
import * as wire from '../wire.ts';

export function penaltyRoutes(api: Api): void {
  const { context } = api.services;
  const penaltyOf = (id: number): Penalty => found(context.penalties.get(id), id);
  const change = (work: () => Penalty): PenaltyView => penaltyView(context, context.db.transaction(work));
  const at = (text: string): number => wire.timeIn(text, context.config.timezone);

  const filters = z.object({
    state: z.enum(['proposed', 'confirmed', 'waived', 'withdrawn']).optional(),
    contract: z.string().optional(),
    ...wire.paging,
  });
  api.route('GET /penalties', { summary: 'Penalties, newest first', access: 'staff', query: filters }, (call) =>
    paged(
      call,
      context.penalties.page(
        { 'state = ?': call.query.state, 'contract = ?': call.query.contract },
        'id DESC',
        call.query,
      ),
      (penalty) => penaltyView(context, penalty),
    ),
  );

  api.route(
    'GET /penalties/:id',
    { summary: 'A penalty with every amount it has had', access: 'staff', params: wire.serial },
    ({ params }) => ({
      ...penaltyView(context, penaltyOf(params.id)),
      history: context.ledger
        .about(`penalty:${params.id}`)
        .map((event) => ({ ...eventView(event), detail: event.detail })),
    }),
  );

  api.route(
    'GET /penalties/:id/evidence.pdf',
    {
      summary: 'Notice, deadline, level curve, delivery and arithmetic',
      access: 'staff',
      params: wire.serial,
      query: z.object(wire.fileLanguage),
    },
    async ({ params, query, language }) =>
      pdfFile(
        `penalty-${params.id}`,
        await penaltyPdf(evidenceFor(context, penaltyOf(params.id)), query.lang ?? language),
      ),
  );

  const decision = z.strictObject({
    decision: z.enum(['confirmed', 'waived']),
    reason: wire.words(500),
    amount: field.decimal.optional(),
  });
  api.route(
    'POST /penalties/:id/decision',
    {
      summary: 'Confirms or waives it; with an amount, only if that is still the amount',
      access: 'managers',
      params: wire.serial,
      body: decision,
    },
    ({ who, params, body }) =>
      change(() => decidePenalty(context, penaltyOf(params.id), { ...body, state: body.decision }, who.name)),
  );

  const fault = z.strictObject({ severity: z.enum(SEVERITIES), description: wire.words(500), time: wire.timeText });
  api.route(
    'POST /contracts/:id/faults',
    { summary: 'Proposes a fault at a severity', access: 'managers', params: wire.id, body: fault, status: 201 },
    ({ who, params, body }) =>
      change(() => recordFault(context, contractFor(context, params.id), { ...body, time: at(body.time) }, who.name)),
  );

  const delay = z.strictObject({ plate: wire.words(30), from: wire.timeText, until: wire.timeText });
  api.route(
    'POST /contracts/:id/pump-delays',
    {
      summary: 'Proposes a penalty for a wait at the pump',
      access: 'operators',
      params: wire.id,
      body: delay,
      status: 201,
    },
    ({ who, params, body }) =>
      change(() =>
        recordPumpDelay(
          context,
          contractFor(context, params.id),
          { plate: body.plate, from: at(body.from), until: at(body.until) },
          who.name,
        ),
      ),
  );
}

import { z } from 'zod';
import { evidenceFor, evidenceForSupplier, isShownTo } from '../../billing/evidence.ts';
import { recordFault, recordPumpDelay } from '../../billing/penalties.ts';
import { SEVERITIES } from '../../core/config/contract.ts';
import * as field from '../../core/config/fields.ts';
import { found, Refusal } from '../../core/errors.ts';
import { PENALTY_STATES, type Penalty } from '../../core/model/penalties.ts';
import type { Language } from '../../core/text.ts';
import { penaltyPdf } from '../../exports/penalty-pdf.ts';
import { decidePenalty, revokeDecision } from '../../reorder/penalties/decisions.ts';
import { answerPenalty } from '../../reorder/penalties/hearing.ts';
import type { Context } from '../../store/context.ts';
import type { Logins } from '../accounts/logins.ts';
import type { Who } from '../accounts/roles.ts';
import { type Api, type Call, paged, pdfFile } from '../api.ts';
import * as say from '../phrases.ts';
import { ownContract, penaltyFor } from '../scope.ts';
import { sendWithEvidence } from '../send-penalty.ts';
import { eventView } from '../views/orders.ts';
import { linkedPenaltyView, type PenaltyView, penaltyView, supplierPenaltyView } from '../views/penalties.ts';
import * as wire from '../wire.ts';

const reason = wire.words(500);
const answer = z.strictObject({ text: wire.words(5000) });

function visiblePenalty(context: Context, who: Who, id: number): Penalty {
  if (who.role !== 'supplier') return penaltyFor(context, who, id);
  const penalty = context.penalties.get(id);
  return found(penalty && isShownTo(context, penalty, who.supplier) ? penalty : null, id);
}

const viewFor = (context: Context, who: Who, penalty: Penalty): PenaltyView =>
  (who.role === 'supplier' ? supplierPenaltyView : penaltyView)(context, penalty);

async function evidenceFile(context: Context, penalty: Penalty, language: Language, forSupplier: boolean) {
  const evidence = (forSupplier ? evidenceForSupplier : evidenceFor)(context, penalty);
  return pdfFile(`penalty-${penalty.id}`, await penaltyPdf(evidence, language));
}

function readingRoutes(api: Api): void {
  const { context } = api.services;
  const filters = z.object({
    state: z.enum(PENALTY_STATES).optional(),
    contract: z.string().optional(),
    ...wire.paging,
  });
  api.route(
    'GET /penalties',
    {
      summary: 'Penalties, newest first; for a supplier, those sent to them or confirmed',
      access: 'people',
      query: filters,
    },
    (call) => {
      const { who, query } = call;
      const page =
        who.role === 'supplier'
          ? context.penalties.sentOrConfirmed(query, query, (penalty) => isShownTo(context, penalty, who.supplier))
          : context.penalties.list({ ...query, limits: who.limits }, query);
      return paged(call, page, (penalty) => viewFor(context, who, penalty));
    },
  );

  api.route(
    'GET /penalties/:id',
    { summary: 'A penalty; for staff, with every amount it has had', access: 'people', params: wire.serial },
    ({ who, params }) => {
      const view = viewFor(context, who, visiblePenalty(context, who, params.id));
      const events = who.role === 'supplier' ? [] : context.ledger.about(`penalty:${params.id}`);
      return { ...view, history: events.map((event) => ({ ...eventView(event), detail: event.detail })) };
    },
  );

  api.route(
    'GET /penalties/:id/evidence.pdf',
    {
      summary: 'Notice, deadline, level curve, delivery and arithmetic',
      access: 'people',
      params: wire.serial,
      query: z.object(wire.fileLanguage),
    },
    ({ who, params, query, language }) =>
      evidenceFile(context, visiblePenalty(context, who, params.id), query.lang ?? language, who.role === 'supplier'),
  );
}

function decisionRoutes(api: Api): void {
  const { context, pagesUrl } = api.services;
  const change = ({ who, params }: Call<{ id: number }>, work: (penalty: Penalty) => Penalty): PenaltyView => {
    const changed = context.db.transaction(() => work(visiblePenalty(context, who, params.id)));
    return viewFor(context, who, changed);
  };

  api.route(
    'POST /penalties/:id/send',
    {
      summary: 'Sends it to the supplier, who can then see and answer it',
      access: 'managers',
      params: wire.serial,
      body: z.strictObject({}).nullish(),
    },
    async ({ who, params }) => {
      const sending = await sendWithEvidence(context, penaltyFor(context, who, params.id), pagesUrl(), who.name);
      return { ...penaltyView(context, sending.penalty), link: sending.link, mailed: sending.mailed };
    },
  );

  api.route(
    'POST /penalties/:id/answers',
    {
      summary: "The supplier's answer; staff can enter one that came by other means",
      access: 'operatorsAndSuppliers',
      params: wire.serial,
      body: answer,
      status: 201,
    },
    (call) => change(call, (penalty) => answerPenalty(context, penalty, call.body.text, call.who.name)),
  );

  api.route(
    'POST /penalties/:id/decision',
    {
      summary: 'Confirms or waives what has accrued; with an amount, only if that is still the amount',
      access: 'managers',
      params: wire.serial,
      body: z.strictObject({ decision: z.enum(['confirmed', 'waived']), reason, amount: field.decimal.optional() }),
    },
    (call) => {
      const { decision: state, ...ruling } = call.body;
      return change(call, (penalty) => decidePenalty(context, penalty, { ...ruling, state }, call.who.name));
    },
  );

  api.route(
    'POST /penalties/:id/revoke',
    {
      summary: 'Takes a decision back; what the facts support is proposed again',
      access: 'managers',
      params: wire.serial,
      body: z.strictObject({ reason }),
    },
    (call) => change(call, (penalty) => revokeDecision(context, penalty, call.body.reason, call.who.name)),
  );
}

function proposalRoutes(api: Api): void {
  const { context } = api.services;
  const propose = (work: () => Penalty): PenaltyView => penaltyView(context, context.db.transaction(work));
  const at = (text: string): number => wire.timeIn(text, context.config.timezone);

  const fault = z.strictObject({ severity: z.enum(SEVERITIES), description: wire.words(500), time: wire.timeText });
  api.route(
    'POST /contracts/:id/faults',
    { summary: 'Proposes a fault at a severity', access: 'managers', params: wire.id, body: fault, status: 201 },
    ({ who, params, body }) =>
      propose(() =>
        recordFault(context, ownContract(context, who, params.id), { ...body, time: at(body.time) }, who.name),
      ),
  );

  api.route(
    'POST /contracts/:id/pump-delays',
    {
      summary: 'Proposes a penalty for a wait at the pump',
      access: 'operators',
      params: wire.id,
      body: z.strictObject({ plate: wire.words(30), from: wire.timeText, until: wire.timeText }),
      status: 201,
    },
    ({ who, params, body }) => {
      const delay = { plate: body.plate, from: at(body.from), until: at(body.until) };
      return propose(() => recordPumpDelay(context, ownContract(context, who, params.id), delay, who.name));
    },
  );
}

export function penaltyRoutes(api: Api): void {
  readingRoutes(api);
  decisionRoutes(api);
  proposalRoutes(api);
}

/** A penalty's link reaches that penalty alone. Its GETs change nothing, since mail scanners open links. */
export function penaltyLinkRoutes(api: Api, logins: Logins): void {
  const { context } = api.services;
  const params = z.object({ token: z.string() });
  const linked = (call: Call<{ token: string }>): Penalty => {
    const penalty = context.penalties.byLink(call.params.token, context.clock.now());
    if (penalty) return penalty;
    const refusal = logins.refuse(call.request.ip, say.linkGone());
    throw refusal.code === 'too-many' ? refusal : new Refusal('not-found', say.linkGone());
  };

  api.route(
    'GET /link/penalty/:token',
    { summary: 'The penalty that the link is for', access: 'link', params },
    (call) => linkedPenaltyView(context, linked(call)),
  );
  api.route(
    'GET /link/penalty/:token/evidence.pdf',
    { summary: 'Its evidence as a PDF', access: 'link', params, query: z.object(wire.fileLanguage) },
    (call) => evidenceFile(context, linked(call), call.query.lang ?? call.language, true),
  );
  api.route(
    'POST /link/penalty/:token/answers',
    { summary: 'Answers it before the decision', access: 'link', params, body: answer, status: 201 },
    (call) =>
      context.db.transaction(() => {
        const penalty = linked(call);
        const actor = `link:${penalty.sent?.supplier}`;
        return linkedPenaltyView(context, answerPenalty(context, penalty, call.body.text, actor));
      }),
  );
}

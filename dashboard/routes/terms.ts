import { z } from 'zod';
import { type Amendment, previewAmendment } from '../../billing/terms/amend.ts';
import { unknownSupplier } from '../../billing/terms/phrases.ts';
import type { Contract } from '../../core/config/contract.ts';
import { doubtsAboutTerms } from '../../core/config/doubts.ts';
import * as field from '../../core/config/fields.ts';
import { invalidField } from '../../core/errors.ts';
import { RECORDED_KEYS } from '../../core/model/terms.ts';
import type { Who } from '../accounts/roles.ts';
import type { Api, Call } from '../api.ts';
import { amendContract, extendContract, previewExtension, setWarranty, undoExtension } from '../contract-edits.ts';
import { ownContract, suppliersFor } from '../scope.ts';
import type { Warning } from '../settings/warnings.ts';
import { termsView } from '../views/terms.ts';
import * as wire from '../wire.ts';

const figures = z.record(z.string(), z.unknown());
const amendment = z.strictObject({
  from: field.day.optional().describe('The first day; if left out, the day since which the mistaken value has held'),
  until: field.day.optional().describe('The last day of a correction that only concerns the past'),
  terms: z
    .strictObject({
      supplier: field.id.optional(),
      vatPercent: field.decimal.optional(),
      value: field.decimal.optional(),
      budget: figures.optional().describe('The keys of `budget` that change'),
      price: figures.optional().describe('The keys of `price` that change, or a whole rule of another kind'),
      fuels: z.record(z.string(), z.strictObject({ price: figures })).optional(),
    })
    .optional(),
  fromConfig: z.array(z.enum(RECORDED_KEYS)).optional().describe("Terms that take the config's values"),
  reason: wire.words(500),
});
const extension = z.strictObject({
  until: field.day,
  noticeOn: field.day.optional(),
  bridge: z.boolean().default(false),
  reason: wire.words(500),
});
const MOST_WARRANTY_MONTHS = 600;

export function termsRoutes(api: Api): void {
  const { services } = api;
  const { context } = services;
  const params = wire.id;
  const contractOf = (call: Pick<Call<{ id: string }>, 'who' | 'params'>) =>
    ownContract(context, call.who, call.params.id);

  /** Refuses what cannot be meant, and gives the figures that are only unusual. */
  const check = ({ terms = {} }: Amendment, contract: Contract, who: Who): Warning[] => {
    const doubts = doubtsAboutTerms(terms, contract, ['terms']);
    const nonsense = doubts.find(({ isNonsense }) => isNonsense);
    if (nonsense) throw invalidField(nonsense.path.join('.'), nonsense.text);
    const { supplier } = terms;
    if (supplier !== undefined && !suppliersFor(context, who).some(({ id }) => id === supplier))
      throw invalidField('terms.supplier', unknownSupplier({ supplier }));
    return doubts.map(({ path, text }) => ({ path: path.map(String), text }));
  };

  api.route(
    'GET /contracts/:id/terms',
    { summary: "The contract's terms and dates, and how they have changed", access: 'staff', params },
    (call) => termsView(context, contractOf(call), call.who),
  );

  api.route(
    'POST /contracts/:id/terms/preview',
    { summary: 'What a change or correction would do; nothing is stored', access: 'managers', params, body: amendment },
    async (call) => {
      const contract = contractOf(call);
      const warnings = check(call.body, contract, call.who);
      return { ...(await previewAmendment(context, contract, call.body)), warnings };
    },
  );

  api.route(
    'POST /contracts/:id/terms',
    { summary: 'Changes terms from a date, or corrects them in the past', access: 'managers', params, body: amendment },
    async (call) => {
      const contract = contractOf(call);
      const warnings = check(call.body, contract, call.who);
      return { ...(await amendContract(services, contract, call.body, call.who.name)), warnings };
    },
  );

  api.route(
    'POST /contracts/:id/extensions',
    { summary: 'Records an extension', access: 'managers', params, body: extension },
    async (call) => {
      await extendContract(services, contractOf(call), call.body, call.who.name);
      return termsView(context, contractOf(call), call.who);
    },
  );

  api.route(
    'POST /contracts/:id/extensions/preview',
    {
      summary: 'What an extension would do; nothing is stored',
      access: 'managers',
      params,
      body: extension.omit({ reason: true }),
    },
    (call) => ({ summary: previewExtension(contractOf(call), call.body) }),
  );

  api.route(
    'DELETE /contracts/:id/extensions/:until',
    {
      summary: 'Undoes the extension that ends on a day',
      access: 'managers',
      params: params.extend({ until: field.day }),
    },
    async (call) => {
      await undoExtension(services, contractOf(call), call.params.until, call.who.name);
      return termsView(context, contractOf(call), call.who);
    },
  );

  const warranty = z.strictObject({ months: z.number().int().min(1).max(MOST_WARRANTY_MONTHS) });
  api.route(
    'PUT /contracts/:id/warranty',
    { summary: 'Records the length of the warranty', access: 'managers', params, body: warranty },
    async (call) => {
      await setWarranty(services, contractOf(call), call.body.months, call.who.name);
      return termsView(context, contractOf(call), call.who);
    },
  );
}

import { z } from 'zod';
import { letterheadOf } from '../../billing/letterhead.ts';
import type { Config } from '../../core/config/model.ts';
import { found } from '../../core/errors.ts';
import type { Study } from '../../core/model/study.ts';
import { strictNumber } from '../../core/numbers.ts';
import { studyPdf } from '../../exports/study-pdf.ts';
import { monthlyUseAside } from '../../reorder/study/history.ts';
import { studyAside, studyCase } from '../../reorder/study/study.ts';
import { type Api, type Call, pdfFile, uploadOf } from '../api.ts';
import { vesselFor } from '../scope.ts';
import { supplierOf } from '../views/overview.ts';
import * as wire from '../wire.ts';

const HISTORY_MEGABYTES = 5;

const twelve = (value: z.ZodNumber) =>
  z
    .string()
    .transform((list) => list.split(',').map((part) => strictNumber(part) ?? Number.NaN))
    .pipe(z.array(value).length(12))
    .optional();
const amount = z.coerce.number().positive().max(1e9).optional();
const euros = z.coerce.number().min(0).max(1e9).optional();

const query = z.object({
  capacity: amount,
  annualUse: amount,
  monthlyUse: twelve(z.number().min(0).max(1e9)).describe('Twelve totals from January, with commas between them'),
  normals: twelve(z.number().min(-50).max(45)).describe('Twelve mean temperatures, likewise'),
  tripCost: euros,
  lookCost: euros,
  equipmentCost: euros,
  ...wire.fileLanguage,
});

export function studyRoutes(api: Api): void {
  const { context } = api.services;
  const access = 'people';
  const params = wire.id;
  // Each study takes a core for seconds, so they wait for one another, and the last is kept for its PDF.
  let last: { key: string; config: Config; study: Promise<Study> } | undefined;

  const studyFor = ({
    who,
    params: { id },
    query: { lang: _, ...input },
  }: Call<{ id: string }, z.output<typeof query>>): Promise<Study> => {
    const { config } = context;
    const given = studyCase(config, vesselFor(context, who, id), input);
    const key = JSON.stringify([id, input]);
    const run = (): Promise<Study> => studyAside(given);
    if (last?.key !== key || last.config !== config) last = { key, config, study: last?.study.then(run, run) ?? run() };
    return last.study;
  };

  api.route(
    'GET /vessels/:id/study',
    { summary: 'The loads and lowest stock of mild, normal and cold years, for a bid', access, params, query },
    studyFor,
  );

  api.route(
    'GET /vessels/:id/study.pdf',
    { summary: 'That study as a technical annex', access, params, query },
    async (call) => {
      const study = await studyFor(call);
      const contract = found(context.config.contracts.get(study.contract), study.contract);
      const bidder = supplierOf(context, vesselFor(context, call.who, call.params.id));
      return pdfFile(
        `${study.vessel.id}-study`,
        await studyPdf(study, letterheadOf(context, contract), bidder, call.query.lang ?? call.language),
      );
    },
  );

  api.route(
    'POST /vessels/:id/study/history',
    {
      summary: 'Reads a table of daily or monthly use into twelve totals; nothing is stored',
      access,
      params,
      query: z.object(wire.fileHints),
      upload: HISTORY_MEGABYTES,
    },
    async (call) => {
      vesselFor(context, call.who, call.params.id);
      return { monthlyUse: await monthlyUseAside(uploadOf(call), call.query) };
    },
  );
}

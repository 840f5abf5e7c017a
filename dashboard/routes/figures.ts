import { z } from 'zod';
import { yearlyFigures } from '../../billing/figures/yearly.ts';
import { buyerOf } from '../../core/config/buyer.ts';
import { emissionFactorSchema, emissionFactorsOf } from '../../core/config/catalogues.ts';
import type { YearlyFigures } from '../../core/model/figures.ts';
import { monthOf } from '../../core/time.ts';
import { figuresPdf } from '../../exports/figures-pdf.ts';
import { figuresCsv, figuresWorkbook } from '../../exports/figures-sheets.ts';
import { type Api, type Call, csvFile, Download, pdfFile } from '../api.ts';
import { seesDelivery, vesselsFor } from '../scope.ts';
import { saveSettings } from '../settings/saving.ts';
import * as wire from '../wire.ts';

const XLSX = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';

const query = z.object({
  year: z.coerce.number().int().min(2000).max(2099).optional().describe('This year if left out'),
  site: z.string().optional(),
  contract: z.string().optional(),
  ...wire.fileLanguage,
});

export function figureRoutes(api: Api): void {
  const { services } = api;
  const { context } = services;
  const spec = { access: 'staff', query } as const;
  const figuresFor = ({
    who,
    query: { year, site, contract },
  }: Call<unknown, z.output<typeof query>>): Promise<YearlyFigures> => {
    const isAsked = (ownSite: string, ownContract: string | undefined): boolean =>
      ownSite === (site ?? ownSite) && ownContract === (contract ?? ownContract);
    const vessels = vesselsFor(context, who).filter((vessel) => isAsked(vessel.site.id, vessel.contract));
    const thisYear = Number(monthOf(context.clock.now(), context.config.timezone).slice(0, 4));
    return yearlyFigures(context, vessels, year ?? thisYear, (load) => seesDelivery(who, load));
  };

  api.route(
    'GET /figures',
    { summary: "A year's use, cost and CO2 by building and month, and next year's", ...spec },
    figuresFor,
  );

  api.route('GET /figures.csv', { summary: 'The yearly figures by building and month', ...spec }, async (call) => {
    const figures = await figuresFor(call);
    return csvFile(`figures-${figures.year}`, figuresCsv(figures, call.query.lang));
  });

  api.route(
    'GET /figures.xlsx',
    { summary: "The yearly figures and the next tender's table", ...spec },
    async (call) => {
      const figures = await figuresFor(call);
      return new Download(
        `figures-${figures.year}.xlsx`,
        XLSX,
        await figuresWorkbook(figures, call.query.lang ?? call.language),
      );
    },
  );

  api.route('GET /figures.pdf', { summary: 'The yearly figures as a report', ...spec }, async (call) => {
    const { config, clock } = context;
    const figures = await figuresFor(call);
    const contracts = figures.nextYear.vessels.map(({ vessel }) => config.vessels.get(vessel)?.contract ?? '');
    const buyers = [...new Set(contracts)].map((id) => buyerOf(config, config.contracts.get(id)));
    const buyer = buyers.every((each) => each?.name === buyers[0]?.name) ? buyers[0] : undefined;
    return pdfFile(
      `figures-${figures.year}`,
      await figuresPdf(figures, buyer, clock.now(), call.query.lang ?? call.language),
    );
  });

  api.route('GET /emission-factors', { summary: 'The emission factors in use', access: 'staff' }, () =>
    emissionFactorsOf(context.config),
  );

  api.route(
    'PUT /emission-factors',
    {
      summary: 'Replaces the emission factors',
      access: 'managers',
      body: z.strictObject({ factors: z.array(emissionFactorSchema).max(50) }),
    },
    async ({ who, body, language }) => {
      const factors = body.factors.map(({ source, ...factor }) => ({ ...factor, source: source[language] }));
      await saveSettings(
        services,
        [{ path: ['emissionFactors'], value: JSON.parse(JSON.stringify(factors)) }],
        who.name,
      );
      return emissionFactorsOf(context.config);
    },
  );
}

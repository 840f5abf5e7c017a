import { z } from 'zod';
import { readBids } from '../../contract/bids/bid-file.ts';
import { MOST_BIDS, tenderOf } from '../../contract/bids/score.ts';
import type { Tender } from '../../core/config/tender.ts';
import { type Api, type Call, uploadOf } from '../api.ts';
import { ownContract } from '../scope.ts';
import { tenderView } from '../views/bids.ts';
import * as wire from '../wire.ts';

const bid = z.strictObject({
  bidder: wire.words(200),
  price: wire.amount,
  excluded: z.boolean().default(false),
  answers: z.record(z.string(), z.union([z.boolean(), z.number().min(0).max(1e9)])).default({}),
});

/** Bids are confidential until the award, so they are scored and returned, and never stored. */
export function bidRoutes(api: Api): void {
  const { context } = api.services;
  const tenderFor = ({ who, params }: Call<{ id: string }>): Tender => tenderOf(ownContract(context, who, params.id));

  api.route(
    'GET /contracts/:id/tender',
    { summary: "A tender's criteria, and what each is worth in price", access: 'staff', params: wire.id },
    (call) => tenderView(tenderFor(call), []),
  );

  api.route(
    'POST /contracts/:id/tender/score',
    {
      summary: 'Scores bids, with the working; stores nothing',
      access: 'staff',
      params: wire.id,
      body: z.strictObject({ bids: z.array(bid).max(MOST_BIDS) }),
    },
    (call) => tenderView(tenderFor(call), call.body.bids),
  );

  api.route(
    'POST /contracts/:id/tender/score-file',
    {
      summary: 'Scores the bids in a CSV or xlsx; stores nothing',
      access: 'staff',
      params: wire.id,
      query: z.object(wire.fileHints),
      upload: 0.25,
    },
    async (call) => {
      const tender = tenderFor(call);
      return tenderView(tender, await readBids(uploadOf(call), tender, call.query));
    },
  );
}

import { Readable } from 'node:stream';
import { isoDay } from '../../core/time.ts';
import { zipped } from '../../exports/zip.ts';
import { type Api, Download } from '../api.ts';
import { handoverFiles } from '../handover/contents.ts';
import { ownContract } from '../scope.ts';
import * as wire from '../wire.ts';

export interface HandoverProgress {
  state: 'none' | 'running' | 'done' | 'failed';
  files: number;
  total: number;
}

export function handoverRoutes(api: Api): void {
  const { services } = api;
  const { context } = services;
  const spec = { access: 'managers', params: wire.id } as const;
  /** Each person's latest download of each contract. The browser saves the file, so the page asks here how it goes. */
  const progress = new Map<string, HandoverProgress>();

  api.route(
    'GET /contracts/:id/handover.zip',
    {
      summary: 'Everything about the contract in a period, in open formats with an index',
      ...spec,
      query: wire.period,
    },
    ({ who, params, query, language }) => {
      const contract = ownContract(context, who, params.id);
      const files = handoverFiles({ services, who, contract, ...query, language: query.lang ?? language });
      const own: HandoverProgress = { state: 'running', files: 0, total: files.length };
      progress.set(`${who.name} ${contract.id}`, own);
      const pieces = zipped(files, context.clock.now(), () => {
        own.files += 1;
      });
      const stream = Readable.from(pieces, { objectMode: false }).on('close', () => {
        own.state = stream.readableEnded ? 'done' : 'failed';
      });
      return new Download(`${contract.id}-${isoDay(query.from)}-${isoDay(query.until)}.zip`, 'application/zip', stream);
    },
  );

  api.route(
    'GET /contracts/:id/handover/progress',
    { summary: "How far the caller's latest handover has got", ...spec },
    ({ who, params }): HandoverProgress =>
      progress.get(`${who.name} ${ownContract(context, who, params.id).id}`) ?? { state: 'none', files: 0, total: 0 },
  );
}

import type { Readable } from 'node:stream';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { z } from 'zod';
import { invalid } from '../core/errors.ts';
import type { Language } from '../core/text.ts';
import type { Access, Who } from './accounts/roles.ts';
import * as say from './phrases.ts';
import type { Services } from './services.ts';
import { languageFrom, toWireInSlices } from './wire.ts';

declare module 'fastify' {
  interface FastifyContextConfig {
    access?: Access;
    facts?: RouteFacts;
  }
  interface FastifyRequest {
    who: Who | null;
    /** Whether the sign-in or token still holds, for an answer that stays open. */
    isStillLetIn: (() => boolean) | null;
  }
}

/** What the API's description needs to know of a route. */
export interface RouteFacts {
  line: string;
  access: Access;
  status: number;
  takesInput: boolean;
}

export const MEGABYTE = 2 ** 20;

interface Spec<Params, Query, Body> {
  summary: string;
  access: Access;
  params?: z.ZodType<Params>;
  query?: z.ZodType<Query>;
  body?: z.ZodType<Body>;
  /** The body is taken as it comes, up to this many megabytes. */
  upload?: number;
  /** Runs before the body is read, and throws to refuse it. */
  admit?(call: Caller): unknown;
  /** The status of success, if not 200. */
  status?: number;
}

export interface Call<Params = unknown, Query = unknown, Body = unknown> {
  params: Params;
  query: Query;
  body: Body;
  who: Who;
  language: Language;
  request: FastifyRequest;
  reply: FastifyReply;
}

/** What is known of a call before its body is read. */
export type Caller = Pick<Call<Record<string, string>>, 'who' | 'params' | 'request'>;

/** A response that is a file, not JSON. */
export class Download<Type extends string = string> {
  constructor(
    readonly name: string,
    readonly type: Type,
    readonly content: string | Uint8Array | Readable,
  ) {}
}

export const csvFile = (name: string, content: string | Readable): Download<'text/csv; charset=utf-8'> =>
  new Download(`${name}.csv`, 'text/csv; charset=utf-8', content);
export const pdfFile = (name: string, content: Buffer): Download<'application/pdf'> =>
  new Download(`${name}.pdf`, 'application/pdf', content);

export function uploadOf({ request }: Pick<Call, 'request'>): Buffer {
  if (!Buffer.isBuffer(request.body) || request.body.length === 0) throw invalid(say.emptyFile());
  return request.body;
}

/** A list is a plain array; how many there are in all goes in a header. */
export function paged<T, View>(
  { reply }: Pick<Call, 'reply'>,
  page: { items: T[]; total: number },
  view: (item: T) => View,
): View[] {
  reply.header('x-total-count', page.total);
  return page.items.map(view);
}

export const languageOf = (request: FastifyRequest, { context }: Services): Language =>
  languageFrom(request.headers['accept-language'], context.config.language);

const NOBODY: Who = { name: '', role: 'sensor', supplier: null, vessels: [] };

/** Declares routes. Each names who may use it, and is validated, documented and translated in the same way. */
export class Api {
  constructor(
    private readonly app: FastifyInstance,
    readonly services: Services,
    private readonly prefix: string,
    private readonly tag: string,
  ) {}

  route<Params, Query, Body>(
    line: `${'GET' | 'POST' | 'PUT' | 'DELETE'} /${string}`,
    spec: Spec<Params, Query, Body>,
    handle: (call: Call<Params, Query, Body>) => unknown,
  ): void {
    const [method = '', path] = line.split(' ');
    const { summary, access, params, query, body, upload, admit, status = 200 } = spec;
    const description = `Access: ${access}.${upload ? ` The body is sent as it is, up to ${upload} MB.` : ''}`;
    const add = (app: FastifyInstance): unknown =>
      app.route({
        method,
        url: this.prefix + path,
        config: { access, facts: { line, access, status, takesInput: Boolean(params ?? query ?? body) } },
        ...(admit && {
          onRequest: async (request: FastifyRequest) =>
            void admit({ request, who: request.who ?? NOBODY, params: request.params as Record<string, string> }),
        }),
        bodyLimit: Math.round((upload ?? 0.25) * MEGABYTE),
        schema: {
          summary,
          description,
          tags: [this.tag],
          ...(params && { params }),
          ...(query && { querystring: query }),
          ...(body && { body }),
          ...((access === 'public' || access === 'link') && { security: [] }),
        },
        handler: async (request, reply) => {
          const language = languageOf(request, this.services);
          const parts = { params: request.params as Params, query: request.query as Query, body: request.body as Body };
          const result = await handle({
            ...parts,
            who: request.who ?? NOBODY,
            language,
            request,
            reply: reply.status(status).header('cache-control', 'no-store'),
          });
          if (result === reply || reply.sent) return reply;
          if (method !== 'GET') this.services.changed();
          if (!(result instanceof Download))
            return reply.type('application/json; charset=utf-8').send(await toWireInSlices(result, language));
          return reply
            .type(result.type)
            .header('content-disposition', `attachment; filename="${result.name.replace(/[^\w.-]+/g, '_')}"`)
            .send(result.content);
        },
      });
    if (!upload) add(this.app);
    else {
      void this.app.register(async (raw) => {
        raw.removeAllContentTypeParsers();
        raw.addContentTypeParser('*', { parseAs: 'buffer' }, (_, content, done) => done(null, content));
        add(raw);
      });
    }
  }
}

import swagger from '@fastify/swagger';
import type { FastifyInstance } from 'fastify';
import { jsonSchemaTransform } from 'fastify-type-provider-zod';
import type { ErrorCode } from '../core/errors.ts';
import { VERSION } from '../core/package.ts';
import type { RouteFacts } from './api.ts';
import { STATUS } from './errors.ts';
import generated from './responses.json' with { type: 'json' };

/** A schema for each media type. */
type Content = Record<string, object>;
type Responses = Record<number, { description: string; content?: Record<string, { schema: object }> }>;

interface Description {
  paths: Record<string, Record<string, { responses: Responses }>>;
  components: { schemas?: object };
}

const ANSWERS: Record<string, Content> = generated.routes;
const TEXT = { type: 'string' };
const TEXTS = { type: 'array', items: TEXT };
const FILE = { type: 'string', format: 'binary' };
const REDIRECT = 302;

/** The few handlers that write to the reply themselves, so that their type says nothing. */
const WRITTEN_DIRECTLY: Record<string, Content> = {
  'GET /': { 'text/html': TEXT },
  'GET /assets/:file': { '*/*': FILE },
  'GET /icons/:file': { '*/*': FILE },
  'GET /manifest.webmanifest': { 'application/manifest+json': TEXT },
  'GET /service-worker.js': { 'text/javascript': TEXT },
  'GET /events': { 'text/event-stream': TEXT },
  'GET /metrics': { 'text/plain': TEXT },
};

const MEANINGS: Record<ErrorCode, string> = {
  invalid: 'The request, or the file in it, is wrong. The message says where.',
  unauthenticated: 'No valid token, password or sign-in was given.',
  forbidden: 'The role may not do this.',
  'not-found': 'It does not exist, or the caller may not see it.',
  conflict: 'The present state or the config does not allow it.',
  'too-large': 'The body is over the limit.',
  'too-many': 'Too many failed attempts or open connections. Try again later.',
  unavailable: 'The disk or InfluxDB cannot be used just now. Try again later.',
};

const ERROR = {
  type: 'object',
  required: ['error'],
  properties: {
    error: {
      type: 'object',
      required: ['code', 'message'],
      properties: {
        code: { type: 'string', enum: [...Object.keys(MEANINGS), 'internal'] },
        message: { type: 'string', description: 'In the language of Accept-Language' },
        fields: {
          type: 'array',
          description: 'The parts of the request that are at fault',
          items: {
            type: 'object',
            required: ['path', 'message'],
            properties: { path: TEXTS, message: TEXT, choices: TEXTS },
          },
        },
        missing: { type: 'string', description: 'The id that was not found' },
      },
    },
  },
};

/** Routes that a helper declares are listed with `*` for what varies. A pattern that names the action fits best. */
function contentOf(line: string): Content {
  const fitting = Object.keys(ANSWERS).filter((pattern) => new RegExp(`^${pattern.replaceAll('*', '.*')}$`).test(line));
  const closest = fitting.find((pattern) => !pattern.endsWith('*')) ?? fitting[0] ?? '';
  return WRITTEN_DIRECTLY[line] ?? ANSWERS[line] ?? ANSWERS[closest] ?? {};
}

function refusalsOf({ line, access, takesInput }: RouteFacts): ErrorCode[] {
  const changes = !line.startsWith('GET ');
  const namesSomething = line.includes('/:');
  const signedIn = access !== 'public' && access !== 'link';
  const signsIn = line.includes(' /auth/') && (changes || takesInput);
  const isForUsersOnly = line.includes(' /me/');
  const applies: Record<ErrorCode, boolean> = {
    invalid: takesInput || changes,
    unauthenticated: signedIn || signsIn,
    forbidden: signedIn || signsIn,
    'not-found': takesInput,
    conflict: changes || (namesSomething && signedIn) || isForUsersOnly || line.endsWith('.pdf'),
    'too-large': changes,
    'too-many': signedIn || signsIn || takesInput,
    unavailable: changes || line.includes('/readings'),
  };
  return (Object.keys(applies) as ErrorCode[]).filter((code) => applies[code]);
}

function responsesOf(route: RouteFacts): Responses {
  const answer = (description: string, content: Content): Responses[number] => ({
    description,
    content: Object.fromEntries(Object.entries(content).map(([type, schema]) => [type, { schema }])),
  });
  const responses: Responses = {};
  for (const code of refusalsOf(route))
    responses[STATUS[code]] = answer(MEANINGS[code], { 'application/json': { $ref: '#/components/schemas/Error' } });
  if (route.line === 'GET /auth/demo') responses[REDIRECT] = { description: 'Signed in, and sent on to the pages.' };
  else responses[route.status] = answer('Done.', contentOf(route.line));
  if (route.line === 'GET /healthz')
    responses[STATUS.unavailable] = answer('A vital part fails.', contentOf(route.line));
  return responses;
}

/** Call before any route is declared. Returns what gives the OpenAPI description, once they all are. */
export async function describeApi(app: FastifyInstance): Promise<() => object> {
  await app.register(swagger, {
    openapi: {
      openapi: '3.1.0',
      info: { title: 'silowatch', version: VERSION },
      components: { securitySchemes: { token: { type: 'http', scheme: 'bearer' } } },
      security: [{ token: [] }],
    },
    transform: jsonSchemaTransform,
  });
  const routes: { path: string; method: string; facts: RouteFacts }[] = [];
  app.addHook('onRoute', ({ url, method, config }) => {
    const path = url.replace(/:(\w+)/g, '{$1}');
    if (config?.facts) routes.push({ path, method: String(method).toLowerCase(), facts: config.facts });
  });
  return () => {
    const description = app.swagger() as unknown as Description;
    description.components.schemas = { ...generated.schemas, Error: ERROR };
    for (const { path, method, facts } of routes) {
      const operation = description.paths[path]?.[method];
      if (operation) operation.responses = responsesOf(facts);
    }
    return description;
  };
}

import type { VNode } from 'preact';
import { urlOf, useApi } from '../api.ts';
import { Card, Facts } from '../ui/parts.tsx';
import { Loading, Page } from '../ui/states.tsx';
import { t } from '../words/index.ts';

interface Schema {
  type?: string | string[];
  enum?: string[];
  anyOf?: Schema[];
  $ref?: string;
  items?: Schema;
  properties?: Record<string, Schema>;
  required?: string[];
}

interface Operation {
  summary: string;
  description: string;
  tags: string[];
  parameters?: { name: string; in: string; required?: boolean; schema: Schema }[];
  requestBody?: { content: Record<string, { schema: Schema }> };
  responses: Record<string, { content?: Record<string, { schema: Schema }> }>;
}

function typeOf(schema: Schema): string {
  if (schema.$ref) return schema.$ref.split('/').at(-1) ?? '';
  if (schema.items) return `list of ${typeOf(schema.items)}`;
  const choices = schema.enum ?? schema.anyOf?.map(typeOf) ?? [schema.type ?? 'any'].flat();
  return choices.join(' | ');
}

/** The first status is that of success; the others are refusals. */
function answersOf({ responses }: Operation): string {
  const [[status, success] = [], ...refusals] = Object.entries(responses);
  const forms = Object.entries(success?.content ?? {}).map(([type, { schema }]) =>
    type === 'application/json' ? typeOf(schema) : type,
  );
  const otherwise = refusals.length > 0 ? ` Otherwise ${refusals.map(([code]) => code).join(', ')}.` : '';
  return `Answers ${status}: ${forms.join(' or ')}.${otherwise}`;
}

function Route({ method, path, operation }: { method: string; path: string; operation: Operation }): VNode {
  const declared = operation.requestBody?.content['application/json']?.schema;
  const body = declared?.anyOf?.[0] ?? declared;
  const rows = [
    ...(operation.parameters ?? []).map(
      ({ name, in: place, required, schema }) => [`${name} (${place})`, schema, required] as const,
    ),
    ...Object.entries(body?.properties ?? {}).map(
      ([name, schema]) => [`${name} (JSON)`, schema, body?.required?.includes(name)] as const,
    ),
  ];
  return (
    <details>
      <summary>
        <code>
          <strong>{method.toUpperCase()}</strong> {path}
        </code>
        <div class="soft small">{operation.summary}</div>
      </summary>
      <p>{operation.description}</p>
      <p>{answersOf(operation)}</p>
      {rows.length > 0 && (
        <Facts
          rows={rows.map(([name, schema, required]) => [name, `${typeOf(schema)}${required ? '' : ', optional'}`])}
        />
      )}
    </details>
  );
}

/** Drawn from the service's own OpenAPI description, which is in English. */
export function ApiDocs(): VNode {
  const loaded = useApi<{ paths: Record<string, Record<string, Operation>> }>('/openapi.json', 3_600_000);
  return (
    <Page
      title="API"
      subtitle={t('apiIntro')}
      actions={
        <a class="button" href={urlOf('/openapi.json')} download>
          OpenAPI
        </a>
      }
    >
      <Loading of={loaded}>
        {({ paths }) => {
          const routes = Object.entries(paths).flatMap(([path, methods]) =>
            Object.entries(methods).map(([method, operation]) => ({ method, path, operation })),
          );
          return (
            <div class="stack" lang="en">
              {[...new Set(routes.map(({ operation }) => operation.tags[0]))].map((tag) => (
                <Card key={tag} title={tag}>
                  {routes
                    .filter(({ operation }) => operation.tags[0] === tag)
                    .map((route) => (
                      <Route key={route.method + route.path} {...route} />
                    ))}
                </Card>
              ))}
            </div>
          );
        }}
      </Loading>
    </Page>
  );
}

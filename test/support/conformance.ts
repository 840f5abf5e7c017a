import Ajv from 'ajv/dist/2020.js';

/** Says how an answer of the API departs from its OpenAPI description, or gives null if it does not. */
export function conformanceTo(description) {
  const ajv = new Ajv({ strict: false, validateFormats: false }).addSchema(description, 'api');
  const templates = Object.keys(description.paths).sort((a, b) => a.split('{').length - b.split('{').length);
  return (method, url, { status, headers, body }) => {
    const { pathname } = new URL(url);
    const template = templates.find(
      (each) =>
        description.paths[each][method.toLowerCase()] &&
        new RegExp(`^${each.replace(/{\w+}/g, '[^/]+')}$`).test(pathname),
    );
    if (!template) return null;
    const response = description.paths[template][method.toLowerCase()].responses[status];
    const type = headers.get('content-type')?.split(';')[0];
    if (!response) return `${method} ${template} answered ${status}, which is not described`;
    if (!response.content?.[type] && !response.content?.['*/*']) return `${method} ${template} answered with ${type}`;
    if (type !== 'application/json' || !response.content[type]) return null;
    const pointer = ['paths', template, method.toLowerCase(), 'responses', status, 'content', type, 'schema']
      .map((step) => encodeURIComponent(String(step).replaceAll('/', '~1')))
      .join('/');
    const validate = ajv.getSchema(`api#/${pointer}`);
    return validate(body) ? null : `${method} ${template}: ${ajv.errorsText(validate.errors)}`;
  };
}

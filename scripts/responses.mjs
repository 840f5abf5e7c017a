// Prints what each route answers, worked out from the return type of its handler: `npm run schemas` keeps the result in
// dashboard/responses.json. The API's description is thus never written twice.
import { fileURLToPath } from 'node:url';
import { SyntaxKind } from 'typescript/ast';
import { API, TypeFlags } from 'typescript/sync';
import { membersOf, WireSchemas } from './wire-schema.mjs';

const tsconfig = fileURLToPath(new URL('../tsconfig.json', import.meta.url));
const compiler = new API();
const { program, checker } = compiler.createSnapshot({ openProjects: [tsconfig] }).getConfiguredProject(tsconfig);
const schemas = new WireSchemas(checker);

function routeCallsIn(node, calls = []) {
  const isRoute =
    node.kind === SyntaxKind.CallExpression && node.expression.name?.text === 'route' && node.arguments.length === 3;
  if (isRoute) calls.push(node);
  node.forEachChild((child) => void routeCallsIn(child, calls));
  return calls;
}

/** A helper that declares several routes gives a line with gaps, which are written as `*`. */
function linesOf(argument) {
  return membersOf(checker.getTypeAtLocation(argument)).map((type) =>
    type.isTemplateLiteralType() ? type.texts.join('*') : type.value,
  );
}

/** By media type. A handler that writes to the reply itself gives none. */
function contentOf(handler) {
  const [signature] = checker.getTypeAtLocation(handler).getCallSignatures();
  if (signature.getReturnType().getSymbol()?.name === 'FastifyReply') return {};
  const content = {};
  const views = [];
  for (const type of membersOf(checker.getAwaitedType(signature.getReturnType()))) {
    if (type.getSymbol()?.name === 'Download') {
      const mediaTypes = membersOf(checker.getTypeOfPropertyOfType(type, 'type'));
      for (const { value = '*/*' } of mediaTypes) content[value.split(';')[0]] = { type: 'string', format: 'binary' };
    } else views.push(type);
  }
  if (views.length === 0) return content;
  const sendsNothing = views.every(({ flags }) => flags & (TypeFlags.Void | TypeFlags.Undefined));
  return { ...content, 'application/json': sendsNothing ? { type: 'object' } : schemas.ofAny(views) };
}

const files = program.getSourceFileNames().filter((file) => /\/dashboard\//.test(file) && !/node_modules/.test(file));
const routes = {};
for (const file of files.toSorted()) {
  for (const call of routeCallsIn(program.getSourceFile(file))) {
    const [line, , handler] = call.arguments;
    for (const text of linesOf(line)) {
      const content = contentOf(handler);
      if (routes[text] && JSON.stringify(routes[text]) !== JSON.stringify(content))
        throw new Error(`Two routes are declared as "${text}", with different answers (${file})`);
      routes[text] = content;
    }
  }
}
compiler.close();

// One entry a line, so that a change to one answer is a change to one line.
const listed = (entries) =>
  Object.keys(entries)
    .sort()
    .map((key) => `    ${JSON.stringify(key)}: ${JSON.stringify(entries[key])}`)
    .join(',\n');
console.log(`{\n  "routes": {\n${listed(routes)}\n  },\n  "schemas": {\n${listed(schemas.components)}\n  }\n}`);

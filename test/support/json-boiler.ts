import { createServer } from 'node:http';

/** Answers as an ÖkoFEN does: in ISO-8859-1, under its password, and with 401 to whoever asks again too soon. */
export async function jsonBoiler(scope, body, { pause = 0 } = {}) {
  const boiler = { body, answers: [], url: '', refusal: null };
  let last = Number.NEGATIVE_INFINITY;
  const server = createServer((request, response) => {
    const status =
      boiler.refusal?.status ?? (request.url === '/s3cret/all' && performance.now() - last >= pause ? 200 : 401);
    last = performance.now();
    boiler.answers.push(status);
    response.writeHead(status, boiler.refusal?.headers).end(Buffer.from(boiler.body, 'latin1'));
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  scope.defer(() => server.close().closeAllConnections());
  boiler.url = `http://127.0.0.1:${server.address().port}/{password}/all`;
  return boiler;
}

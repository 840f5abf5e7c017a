import { request as httpRequest, type IncomingHttpHeaders, type IncomingMessage } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { text } from 'node:stream/consumers';

/** InfluxDB answered, but not with success. */
export class InfluxRefusal extends Error {
  constructor(
    readonly status: number,
    readonly body: string,
  ) {
    super(`InfluxDB answered ${status}: ${body.slice(0, 300).trim()}`);
  }
}

/** One call of InfluxDB's HTTP API: a POST if there is a body. The `influx` package cannot send ready lines. */
export async function callInflux(
  url: URL,
  auth: string,
  timeout: number,
  body?: string,
): Promise<{ headers: IncomingHttpHeaders; body: string }> {
  const send = url.protocol === 'https:' ? httpsRequest : httpRequest;
  const options = { method: body === undefined ? 'GET' : 'POST', auth, signal: AbortSignal.timeout(timeout) };
  const response = await new Promise<IncomingMessage>((resolve, reject) => {
    send(url, options, resolve).on('error', reject).end(body);
  });
  const answer = await text(response);
  const status = response.statusCode ?? 0;
  if (status < 200 || status >= 300) throw new InfluxRefusal(status, answer);
  return { headers: response.headers, body: answer };
}

/** Calls the service's API with a token, as somebody's own program would. A body that is text is sent as CSV. */
export class ApiClient {
  constructor(
    private readonly url: string,
    private readonly token: string,
  ) {}

  async call<Answer>(path: string, body?: object | string): Promise<Answer> {
    const headers = {
      authorization: `Bearer ${this.token}`,
      'content-type': typeof body === 'string' ? 'text/csv' : 'application/json',
    };
    const response = await fetch(`${this.url}/api/v1${path}`, {
      method: body ? 'POST' : 'GET',
      headers,
      body: typeof body === 'object' ? JSON.stringify(body) : body,
    });
    if (!response.ok) throw new Error(`${path}: ${await response.text()}`);
    return (await response.json()) as Answer;
  }
}

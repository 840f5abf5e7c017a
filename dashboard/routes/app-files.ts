import { z } from 'zod';
import type { Api } from '../api.ts';

/** What makes the pages an installable app. A browser needs these at addresses that stay the same in every release. */
export function appFileRoutes(root: Api): void {
  const access = 'public';
  root.route('GET /manifest.webmanifest', { summary: "The app's manifest", access }, ({ reply }) =>
    reply.sendFile('manifest.webmanifest'),
  );
  root.route(
    'GET /service-worker.js',
    { summary: 'Shows push messages, and opens the pages with no coverage', access },
    ({ reply }) => reply.sendFile('service-worker.js'),
  );
  const params = z.object({ file: z.string().regex(/^\w[\w.-]*$/) });
  root.route('GET /icons/:file', { summary: "The app's icons", access, params }, ({ params, reply }) =>
    reply.header('cache-control', 'public, max-age=86400').sendFile(`icons/${params.file}`),
  );
}

import { MAIN } from './processes.ts';
import { client, TOKEN } from './service.ts';

/** It first simulates six weeks, which takes many times as long on a busy machine. */
const START_SECONDS = 180;

/** The demo as its own process, with its clock stopped. */
export async function startDemo(scope, { command = [process.execPath, MAIN], cwd = scope.folder(), speed = 0 } = {}) {
  const [program, ...first] = command;
  const running = scope.start(
    program,
    [...first, 'demo', '--http-port', '0', '--mqtt-port', '0', '--speed', `${speed}`],
    {
      cwd,
      env: { ...process.env, SILOWATCH_ADMIN_TOKEN: TOKEN },
    },
  );
  scope.defer(() => running.stop());
  const [link, url] = await running.waitFor(/(http:\/\/127\.0\.0\.1:\d+)\/auth\/demo\S+/, START_SECONDS);
  return { ...client(() => url), link, url, cwd, running };
}

import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { ROOT } from './needs.ts';

export const MAIN = join(ROOT, 'dist/cli/main.js');

/** Collects what must be undone, so that tests and benchmarks can share these helpers. */
export class Scope {
  steps = [];

  defer(step) {
    this.steps.push(step);
  }

  async close() {
    for (const step of this.steps.splice(0).reverse()) await step();
  }

  folder() {
    const path = mkdtempSync(join(tmpdir(), 'silowatch-test-'));
    this.defer(() => rmSync(path, { recursive: true, force: true }));
    return path;
  }

  start(command, args, options = {}) {
    const child = spawn(command, args, options);
    const exited = once(child, 'close');
    const running = {
      child,
      exited,
      output: '',
      async stop(signal = 'SIGTERM') {
        child.kill(signal);
        return (await exited)[0];
      },
      async waitFor(pattern, seconds = 60) {
        await until(
          () => pattern.test(running.output) || child.exitCode !== null,
          seconds,
          () => running.output,
        );
        const match = pattern.exec(running.output);
        if (!match) throw new Error(`${command} ended: ${running.output}`);
        return match;
      },
    };
    for (const stream of [child.stdout, child.stderr]) {
      stream?.on('data', (data) => {
        running.output += data;
      });
    }
    this.defer(() => running.stop('SIGKILL'));
    return running;
  }
}

export async function until(done, seconds = 30, explain = () => '') {
  const end = performance.now() + seconds * 1000;
  while (!(await done())) {
    if (performance.now() > end) throw new Error(`Still waiting after ${seconds} s. ${explain()}`);
    await sleep(20);
  }
}

let nextPort = 10_000 + (process.pid % 200) * 100;

/** Below the range that the system hands out, so that nothing takes it while its server restarts. */
export async function freePort() {
  const port = nextPort++;
  const probe = createServer();
  const free = await new Promise((resolve) =>
    probe.once('error', () => resolve(false)).listen(port, '127.0.0.1', () => probe.close(() => resolve(true))),
  );
  return free ? port : freePort();
}

export const answers = (port) =>
  new Promise((resolve) => {
    const socket = connect(port, '127.0.0.1', () => resolve(socket.destroy() && true)).on('error', () =>
      resolve(false),
    );
  });

export function run(command, args, { input = '', ...options } = {}) {
  return new Promise((resolve) => {
    const child = execFile(command, args, { maxBuffer: 2 ** 26, ...options }, (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    );
    child.stdin.on('error', () => {}).end(input);
  });
}

export const cli = (args, options = {}) => run(process.execPath, [MAIN, ...args], { cwd: ROOT, ...options });

/** What a finished command printed. Throws if it failed. */
export function outputOf({ code, stdout, stderr }) {
  if (code !== 0) throw new Error(stderr);
  return stdout;
}

export const cliJson = async (args, options = {}) => JSON.parse(outputOf(await cli([...args, '--json'], options)));

import { Worker, type WorkerOptions } from 'node:worker_threads';

const FROM_SOURCE = import.meta.url.endsWith('.ts');

/** Starts a thread on the module called `name`, which lies beside the module at `moduleUrl`. */
export function startThread(moduleUrl: string, name: string, options: WorkerOptions): Worker {
  const entry = new URL(`./${name}.${FROM_SOURCE ? 'ts' : 'js'}`, moduleUrl);
  if (!FROM_SOURCE) return new Worker(entry, { ...options, execArgv: [] });
  // Tests and benchmarks run the TypeScript source, and a thread does not inherit their loader.
  const loader = import.meta.resolve('tsx/esm/api');
  const start = `import(${JSON.stringify(loader)}).then((tsx) => (tsx.register(), import(${JSON.stringify(entry)})))`;
  return new Worker(start, { ...options, execArgv: [], eval: true });
}

import { onTestFinished } from 'vitest';
import { Scope } from './processes.ts';

/** A scope that is closed when the present test ends. */
export function testScope() {
  const scope = new Scope();
  onTestFinished(() => scope.close());
  return scope;
}

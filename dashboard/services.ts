import type { ExpectedUse } from '../billing/budget.ts';
import type { Ports } from '../broker/listeners.ts';
import type { RefusedLogin } from '../broker/logins.ts';
import type { Instant } from '../core/clock.ts';
import type { Text } from '../core/text.ts';
import type { Intake } from '../ingest/intake.ts';
import type { BudgetCheck } from '../reorder/orders/create.ts';
import type { Outlooks } from '../reorder/stock/outlooks.ts';
import type { Context } from '../store/context.ts';
import type { History } from '../store/journal/history.ts';

export interface Part {
  name: string;
  /** Null while it works. */
  error: string | null;
  /** Without it no order would go out or no reading be kept, so `/healthz` fails. */
  vital: boolean;
}

export interface Status {
  parts: Part[];
  engineAgeSeconds: number;
  connections: number;
  readingsStored: number;
  influxBacklog: number | null;
}

export interface ConfigStatus {
  loadedAt: Instant;
  /** Why the file on disk is not the config in force. */
  errors: string[];
  /** The same, in every language. */
  errorTexts: Text[];
  /** Changed keys that only take effect at the next start. */
  needsRestart: string[];
}

/** What the running service offers to its pages and API. */
export interface Services {
  context: Context;
  intake: Intake;
  history: History;
  outlooks: Outlooks;
  overBudget: BudgetCheck;
  expectedUse: ExpectedUse;
  adminToken: string | undefined;
  demo: boolean;
  /** The file that the pages edit; undefined where the config comes from none, as in the demo. */
  configFile: string | undefined;
  configStatus: ConfigStatus;
  /** Stops the service and starts it again, where whoever runs it can. */
  restart: (() => void) | undefined;
  mqttPorts(): Ports | null;
  /** The built-in broker's latest, newest first. */
  refusedLogins(): RefusedLogin[];
  httpPort(): number;
  /** `removing` names the vessels that a person takes out on purpose. */
  reload(intent?: { actor?: string; removing?: readonly string[] }): Promise<void>;
  status(): Status;
  /** Where people reach the pages, with no closing slash. */
  pagesUrl(): string;
  /** Somebody changed something: the engine and the outbox should look, and open pages refresh. */
  changed(vessel?: string | null): void;
  /** Waits, briefly, for readings that have arrived to show in the levels. */
  catchUp(): Promise<void>;
  /** Returns a way to stop listening. */
  onChange(listener: () => void): () => void;
}

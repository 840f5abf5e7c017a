import { statSync } from 'node:fs';
import type { Config } from '../core/config/model.ts';
import { ConfigError, faultLine, textOfError } from '../core/config/problems.ts';
import { invalid } from '../core/errors.ts';
import { phrase } from '../core/text.ts';
import type { ConfigStatus } from '../dashboard/services.ts';
import type { Context } from '../store/context.ts';
import { SYSTEM } from '../store/ledger/ledger.ts';
import { announceDroppedVessels } from './watched-vessels.ts';

export interface ConfigSource {
  /** Watched for changes, along with the files that the config names. */
  files: string[];
  load(): Promise<Config>;
}

/** Who asked for a reload, and the ids of the vessels and contracts that they removed on purpose. */
export interface ReloadIntent {
  actor?: string;
  removing?: readonly string[];
}

const noVesselLeft = phrase(
  'It has no vessel left, as if the file had been cut short. If that is meant, remove them from the pages or restart.',
  'No le queda ningún depósito, como si el archivo se hubiera cortado. Si es intencionado, elimínelos desde las páginas o reinicie.',
  'No li queda cap dipòsit, com si el fitxer s’hagués tallat. Si és intencionat, elimineu-los des de les pàgines o reinicieu.',
);
const nothingLeft = phrase(
  'It has no vessel and no contract left. Restart if that is meant.',
  'No le queda ningún depósito ni contrato. Reinicie si es intencionado.',
  'No li queda cap dipòsit ni contracte. Reinicieu si és intencionat.',
);
const reloaded = phrase('The config was reloaded.', 'Se recargó la configuración.', 'S’ha recarregat la configuració.');
const rejected = phrase(
  'The edited config has errors, so the previous one stays in force. {error}',
  'La configuración editada tiene errores y sigue vigente la anterior. {error}',
  'La configuració editada té errors i continua vigent l’anterior. {error}',
);

/** A file that was cut short is often still valid, so an empty result needs a person's word. */
function refuseEmptied(next: Config, running: Config, removing: readonly string[]): void {
  const losesAny = (entries: ReadonlyMap<string, unknown>): boolean =>
    [...entries.keys()].some((id) => !removing.includes(id));
  if (next.vessels.size > 0) return;
  if (losesAny(running.vessels)) throw invalid(noVesselLeft());
  if (next.contracts.size === 0 && losesAny(running.contracts)) throw invalid(nothingLeft());
}

/** Puts back the settings that are bound to open sockets and files, and names those that differed. */
function keepBoundSettings(next: Config, running: Config): string[] {
  const keep = <T extends object>(from: T, to: T, prefix: string, keys: (keyof T & string)[]): string[] =>
    keys.flatMap((key) => {
      const differs = JSON.stringify(from[key]) !== JSON.stringify(to[key]);
      to[key] = from[key];
      return differs ? [prefix + key] : [];
    });
  return [
    ...keep(running, next, '', ['dataDir', 'influx']),
    ...keep(running.http, next.http, 'http.', ['host', 'port', 'trustProxy']),
    ...keep(running.mqtt, next.mqtt, 'mqtt.', ['limits']),
  ];
}

/** Takes a changed config into use without a restart, or leaves the running one in force and says why. */
export class Reloading {
  readonly status: ConfigStatus;
  private latest: Promise<void> = Promise.resolve();
  private seen: string;
  private settling = false;

  constructor(
    private readonly context: Context,
    private readonly source: ConfigSource | undefined,
    private readonly apply: () => Promise<void>,
    /** Called when a changed config was refused, so that open pages can show why. */
    private readonly refused: () => void = () => {},
  ) {
    this.status = { loadedAt: context.clock.now(), errors: [], errorTexts: [], needsRestart: [] };
    this.seen = this.stamp();
    this.tookEffect(SYSTEM, []);
  }

  /** Waits one look for the files to stop changing, so that a half-written one is not read. */
  async reloadIfChanged(): Promise<void> {
    const stamp = this.stamp();
    const settled = this.settling && stamp === this.seen;
    [this.settling, this.seen] = [stamp !== this.seen, stamp];
    if (settled) await this.reload();
  }

  /** One at a time, so that a slow reading of an older file never wins over a newer one. */
  reload(intent: ReloadIntent = {}): Promise<void> {
    const done = this.latest.then(() => this.reloadNow(intent));
    this.latest = done.catch(() => {});
    return done;
  }

  private async reloadNow({ actor = SYSTEM, removing = [] }: ReloadIntent): Promise<void> {
    const { clock, log, alerts, ledger } = this.context;
    if (!this.source) return;
    this.seen = this.stamp();
    this.settling = false;
    let next: Config;
    try {
      next = await this.source.load();
      refuseEmptied(next, this.context.config, removing);
    } catch (error) {
      this.status.errorTexts = error instanceof ConfigError ? error.texts : [textOfError(error)];
      this.status.errors = this.status.errorTexts.map(({ en }) => en);
      const text = rejected({ error: this.status.errorTexts[0] ?? '' });
      log.warn(text.en);
      alerts.set('service', { topic: 'config' }, text);
      this.refused();
      return;
    }
    const needsRestart = keepBoundSettings(next, this.context.config);
    this.context.config = next;
    Object.assign(this.status, { loadedAt: clock.now(), errors: [], errorTexts: [], needsRestart });
    log.info(`Config reloaded${needsRestart.length > 0 ? `; a restart is needed for ${needsRestart.join(', ')}` : ''}`);
    await this.apply();
    this.tookEffect(actor, removing);
    for (const note of next.notes) log.info(note.en);
    for (const doubt of next.doubts) log.warn(faultLine(doubt).en);
    ledger.record(actor, 'config', 'config-reloaded', reloaded());
  }

  private tookEffect(actor: string, removing: readonly string[]): void {
    const { alerts, config, db } = this.context;
    db.transaction(() => {
      alerts.set('service', { topic: 'config' }, null);
      alerts.closeOfRemovedVessels((vessel) => config.vessels.has(vessel));
      announceDroppedVessels(this.context, actor, removing);
    });
  }

  private stamp(): string {
    const { vesselsFile, calendars } = this.context.config;
    const files = [...(this.source?.files ?? []), vesselsFile, ...calendars.map(({ file }) => file)];
    return files
      .map((file) => (file ? statSync(file, { throwIfNoEntry: false }) : undefined))
      .map((stats) => `${stats?.mtimeMs} ${stats?.size}`)
      .join();
  }
}

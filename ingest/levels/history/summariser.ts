import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Instant } from '../../../core/clock.ts';
import { groupBy } from '../../../core/collections.ts';
import type { Vessel } from '../../../core/config/model.ts';
import { messageOf, Refusal } from '../../../core/errors.ts';
import { inSlices } from '../../../core/slices.ts';
import { SECOND } from '../../../core/time.ts';
import type { Context } from '../../../store/context.ts';
import type { History } from '../../../store/journal/history.ts';
import type { JournalEntry } from '../../../store/journal/readings.ts';
import { StoredEvidence } from '../estimate/evidence.ts';
import { track } from '../estimate/tracker.ts';
import { freshState, type TrackerState } from '../state.ts';
import { Collected, storeFindings } from './collected.ts';
import { CLOCK_SLACK } from './derivation.ts';
import { rebuildVessel } from './rebuild.ts';
import { applySettings, fingerprintOf } from './settings.ts';

/** The more readings are taken at once, the fewer times each vessel's state is loaded and stored. */
const PAGE = 20_000;
/** Rows read from the database, and readings of one vessel worked through, without a break. */
const AT_A_TIME = { rows: 5000, ofOneVessel: 500 };
const RETRY_AFTER = 30 * SECOND;
/** A vessel's rebuilds take at most a tenth of the time, however often late readings ask for one. */
const REST_AFTER_REBUILD = 10;

function* inPieces(readings: readonly JournalEntry[]): Generator<JournalEntry[]> {
  for (const own of groupBy(readings, (reading) => reading.vessel).values())
    for (let start = 0; start < own.length; start += AT_A_TIME.ofOneVessel)
      yield own.slice(start, start + AT_A_TIME.ofOneVessel);
}

/** Follows the journal and keeps each vessel's level, summaries, steps and sensor alerts up to date. */
export class Summariser {
  private readonly notBefore = new Map<string, number>();
  private readonly fingerprints = new WeakMap<Vessel, string>();

  constructor(
    private readonly context: Context,
    private readonly history: History,
    private readonly changed: (vessel: string, rebuilt: boolean) => void,
  ) {}

  get cursor(): number {
    return this.context.meta.get('summarised', 0);
  }

  /** A corrected shape, unit or density recomputes the whole history. */
  async noticeSettings(): Promise<void> {
    const { levels, config, db } = this.context;
    await inSlices(
      levels.known(),
      (stored) => {
        const vessel = config.vessels.get(stored.vessel);
        if (!vessel) return;
        applySettings(this.context, vessel, stored);
        if (stored.unit !== vessel.unit) this.changed(vessel.id, true);
      },
      (slice) => db.transaction(slice),
    );
  }

  /** Takes one page of new readings. True if it was full, so that more may be waiting. */
  async summarise(): Promise<boolean> {
    const { meta, db } = this.context;
    const page = await this.nextPage();
    const last = page.at(-1);
    if (!last) return false;
    // Each vessel notes how far it has got, so a crash between two slices takes no reading twice.
    const work = [...inPieces(page)].map((piece) => (): void => this.take(piece));
    work.push(() => meta.set('summarised', last.id));
    await inSlices(
      work,
      (each) => each(),
      (slice) => db.transaction(slice),
    );
    return page.length >= PAGE;
  }

  /** Makes again what late, voided or reinterpreted readings have outdated. `patient` spaces out costly ones. */
  async rebuild(patient = true): Promise<void> {
    const stopAt = performance.now() + SECOND;
    for (const { vessel: id, rebuildFrom } of this.context.levels.awaitingRebuild()) {
      const vessel = this.context.config.vessels.get(id);
      const started = performance.now();
      if (patient && started > stopAt) return;
      if (!vessel || (patient && started < (this.notBefore.get(id) ?? 0))) continue;
      try {
        await this.rebuildAsFarAsPossible(vessel, rebuildFrom);
        this.notBefore.set(id, performance.now() + REST_AFTER_REBUILD * (performance.now() - started));
      } catch (error) {
        this.context.log.warn(`The history of ${id} will be recomputed later: ${messageOf(error)}`);
        this.notBefore.set(id, performance.now() + RETRY_AFTER);
      }
    }
  }

  /** While InfluxDB cannot be read, the present level is still put right from the readings at hand. */
  private async rebuildAsFarAsPossible(vessel: Vessel, changedAt: Instant): Promise<void> {
    const { context, history } = this;
    // The config may have been reloaded since the settings were last looked at.
    const unit = context.levels.summary(vessel.id)?.unit ?? vessel.unit;
    if (unit !== vessel.unit) context.db.transaction(() => applySettings(context, vessel, { fingerprint: null, unit }));
    const ticket = context.levels.rebuildTicket(vessel.id);
    try {
      await rebuildVessel(context, history, vessel, changedAt, history.lostBefore(vessel.id));
      if (context.levels.rebuildTicket(vessel.id) === ticket) context.levels.rebuilt(vessel.id);
    } catch (error) {
      if (error instanceof Refusal)
        await rebuildVessel(context, history, vessel, changedAt, history.movedBefore(vessel.id));
      throw error;
    } finally {
      this.changed(vessel.id, true);
    }
  }

  private async nextPage(): Promise<JournalEntry[]> {
    const { readings } = this.context;
    const page: JournalEntry[] = [];
    for (let after = this.cursor; page.length < PAGE; ) {
      const rows = readings.after(after, AT_A_TIME.rows);
      page.push(...rows);
      if (rows.length < AT_A_TIME.rows) break;
      after = rows.at(-1)?.id ?? after;
      await nextTurn();
    }
    return page;
  }

  private fingerprint(vessel: Vessel): string {
    const fingerprint = this.fingerprints.get(vessel) ?? fingerprintOf(vessel);
    this.fingerprints.set(vessel, fingerprint);
    return fingerprint;
  }

  /** Takes readings of one vessel, in the order of the journal. */
  private take(piece: JournalEntry[]): void {
    const { levels, config } = this.context;
    const id = piece[0]?.vessel ?? '';
    const vessel = config.vessels.get(id);
    const row = levels.tracker(id);
    const readings = piece.filter((reading) => reading.id > (row?.taken ?? 0)).sort((a, b) => a.time - b.time);
    const [first] = readings;
    if (!first) return;
    // With no settings or no state that fits them, the readings are left to the rebuild.
    if (!vessel || (row && (row.tracker === null || row.fingerprint !== this.fingerprint(vessel)))) {
      const summary = levels.summary(id);
      if (summary)
        levels.setSummary(id, { ...summary, heardAt: Math.max(summary.heardAt ?? 0, readings.at(-1)?.time ?? 0) });
      levels.requestRebuild(id, 0);
    } else {
      const state: TrackerState = row?.tracker ? JSON.parse(row.tracker) : freshState();
      const findings = new Collected();
      const tracking = { vessel, state, findings, evidence: new StoredEvidence(this.context, vessel) };
      const heardAt = state.heardAt ?? 0;
      if (first.time < heardAt) levels.requestRebuild(id, first.time);
      const latest = this.context.clock.now() + CLOCK_SLACK;
      for (const reading of readings) {
        if (reading.time < heardAt || reading.time > latest) continue;
        findings.beforeReading(state, reading.time);
        track(tracking, reading);
      }
      storeFindings(this.context, tracking, findings, this.fingerprint(vessel));
      this.changed(id, findings.forgotten !== null);
    }
    levels.setTaken(id, piece.at(-1)?.id ?? 0);
  }
}

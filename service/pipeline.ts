import { setImmediate as nextTurn } from 'node:timers/promises';
import type { Vessel } from '../core/config/model.ts';
import { Loop } from '../core/loop.ts';
import { inSlices } from '../core/slices.ts';
import { SECOND } from '../core/time.ts';
import { Summariser } from '../ingest/levels/history/summariser.ts';
import { withLearnedDensity } from '../ingest/levels/sensor/density.ts';
import type { Engine } from '../reorder/engine.ts';
import type { Context } from '../store/context.ts';
import type { History } from '../store/journal/history.ts';

/** Under a flood of readings the engine still gets its turn this often. */
const LONGEST_SUMMARISING = 2 * SECOND;
/**
 * A turn costs much the same for one reading of a vessel as for fifty, so resting after a long turn lets the next one
 * take more at a time, and leaves the thread to the sensors. After the usual turn of a millisecond, no rest is felt.
 */
const REST = { timesTheTurn: 9, longest: 4 * SECOND };

/** The main flow, in order: readings to levels, levels to forecasts and orders. */
export class Pipeline {
  readonly summariser: Summariser;
  readonly loop: Loop;
  /** Whether costly rebuilds are spaced out in real time; not on a clock that a demo or test drives. */
  patient = true;
  private everything = true;
  private settingsChanged = true;
  /** On the monotonic clock. */
  private restsUntil = 0;

  constructor(
    private readonly context: Context,
    history: History,
    private readonly engine: Engine,
    private readonly thought: () => void,
  ) {
    this.summariser = new Summariser(context, history, (vessel, rebuilt) => engine.touch(vessel, rebuilt));
    this.loop = new Loop('The engine', () => this.think(), context.log);
  }

  get hasWork(): boolean {
    const { readings, levels } = this.context;
    return (
      this.everything ||
      this.engine.hasChanges ||
      this.summariser.cursor < readings.lastId() ||
      levels.awaitingRebuild().some(({ vessel }) => this.context.config.vessels.has(vessel))
    );
  }

  /** For the schedule. Whoever waits for the outcome runs the loop instead, which takes no rest. */
  get isRested(): boolean {
    return performance.now() >= this.restsUntil;
  }

  /** The next turn looks at every vessel, as time alone can make an order due. */
  planFullPass(settingsChanged = false): void {
    this.everything = true;
    this.settingsChanged ||= settingsChanged;
  }

  private async think(): Promise<boolean> {
    if (!this.hasWork) return false;
    const { everything } = this;
    this.everything = false;
    const started = performance.now();
    this.restsUntil = Number.POSITIVE_INFINITY;
    try {
      if (everything) await this.learnDensities();
      if (this.settingsChanged) await this.summariser.noticeSettings();
      this.settingsChanged = false;
      const behind = await this.summarise();
      await this.summariser.rebuild(this.patient);
      if (everything || this.engine.hasChanges) {
        await this.engine.pass(everything);
        this.thought();
      }
      return behind;
    } catch (error) {
      this.everything = true;
      throw error;
    } finally {
      const ended = performance.now();
      this.restsUntil = ended + Math.min(REST.longest, REST.timesTheTurn * (ended - started));
    }
  }

  private async summarise(): Promise<boolean> {
    const stopAt = performance.now() + LONGEST_SUMMARISING;
    while (await this.summariser.summarise()) {
      if (performance.now() > stopAt) return true;
      await nextTurn();
    }
    return false;
  }

  /** A config is never changed, so a new density makes a new one, as a reload does. */
  private async learnDensities(): Promise<void> {
    const { config } = this.context;
    const changed = new Map<string, Vessel>();
    await inSlices(config.vessels.values(), (vessel) => {
      const learned = withLearnedDensity(this.context, vessel);
      if (learned !== vessel) changed.set(vessel.id, learned);
    });
    // A reload meanwhile has planned a pass of its own.
    if (changed.size === 0 || config !== this.context.config) return;
    this.context.config = { ...config, vessels: new Map([...config.vessels, ...changed]) };
    this.settingsChanged = true;
  }
}

// Every number that the sensor model was tuned on. Try a change with `npm run bench:sensor-model`.
// First come the scales that many rules share, and then each file's own numbers.
import { DAY, HOUR, MINUTE } from '../../core/time.ts';

// ---- Sizes, as shares of capacity

/** No sensor is taken to be better than this, so no less use in a day can be seen. */
export const LEAST_SCATTER = 0.003;
/** Two levels this close are the same: an echo off one strut, or the very top or bottom of the range. */
export const SAME_LEVEL = 0.01;
/** Common level sensors are specified to 1 or 2% of their range. A smaller difference needs no explaining. */
export const GAUGE_ERROR = 0.02;
/** Real gauges shift by 2% with nothing delivered, and nobody sends a truck with less. */
export const SMALLEST_CHANGE = 0.03;
/** More than noise, a hot afternoon or a generator's test run can account for. */
export const LARGE_CHANGE = 0.05;
/** This near the bottom is where a failing sensor's readings land, and this near the top a float may rest on its stop. */
export const NEAR_END = 0.1;

// ---- Times

/** Readings closer together than this share their echoes. */
export const CLOSEST_LOOKS = HOUR / 4;
/** An echo, a device's own error or a pause in a fall that is shorter than this may be chance. */
export const PASSING = 3 * HOUR;
/** No further apart than this are two drops of one truck, a note and its load, or a dip and its correction. */
export const SAME_EVENT = 6 * HOUR;
/** Losses within one night are one theft, and a theft and a truck of the same size are too rare in it to allow for. */
export const NIGHT = 12 * HOUR;
/** Temperature, most false echoes and a sensor that skipped some readings all come back within a day. */
export const HOLD = DAY;
/** Over a longer gap between readings, a load may come and be burnt unseen. */
export const OUTAGE = 1.5 * DAY;
/** Use and weather are judged over whole weeks, which take in a weekend. */
export const WEEK_DAYS = 7;

// ---- Evidence

/** One or two readings, or days, or spells, may be chance. */
export const ENOUGH_READINGS = 3;
/** Enough to tell a sensor's noise or steps from chance, and few enough to notice a new gauge. */
export const READINGS_TO_LEARN = 8;
/** The weight of the newest value in a running mean. */
export const LEARNING = { fast: 0.2, slow: 0.03 };
/** In standard deviations: noise goes this far about once a day, and as far as `OUTLIER` once in a hundred thousand readings. */
export const UNUSUAL = 2.5;
export const OUTLIER = 4.5;
/** What is this much likelier than its rival is acted on. */
export const CLEAR_ODDS = 20;

// ---- What is learned of a sensor: sensor/habits.ts

/** A share of capacity. Under this much noise a reading is shown as it is; over it, it is never a frozen value. */
export const CLEAN_NOISE = 0.002;
/** A share of capacity. From this step on, the level between two steps is worth estimating. */
export const COARSE_STEP = 0.04;
/** The smallest difference creeps back up, so that one odd value does not stand for ever. */
export const FINEST_CREEP = 1.05;
/** In a tank with curved sides, one step may hold this much more than another. */
export const UNEVEN_STEPS = 1.35;
/** A sensor that reports less often than this cannot tell day from night. */
export const SPARSE = 6.5 * HOUR;

// ---- A gauge's first step: sensor/first-step.ts

/** The equal parts into which point switches or a dial divide a vessel. Any gauge may have finer steps than these. */
export const MARKS = { fewest: 3, most: 8 };
/** How far from a whole number of steps a mark may be. */
export const OFF_GRID = 0.03;

// ---- False levels: sensor/false-levels.ts

/** Even a sensor with a clean record is allowed this share of false readings. */
export const LEAST_ECHO_RATE = 0.003;
/** The rate of echoes starts as if so many readings had been true. */
export const FIRST_READINGS = 30;
/** A noisy sensor is most often an echo sounder, so it is taken to echo this often for its first readings. */
export const NEW_AND_NOISY = { echoRate: 0.01, readings: 300 };
/** Under this many echoes a year, none is routine. Over it, only this many a year may last long enough to be believed. */
export const RARE_ECHOES = 4;
export const FALSE_ALARMS_A_YEAR = 0.01;
/** The share of false readings that are followed by another. */
export const ECHO_REPEATS = 0.2;
/** A tank has few struts to echo off, and one that has been quiet for a season may be gone. */
export const LEVELS_REMEMBERED = 4;
export const REMEMBERED_FOR = 120 * DAY;
/** A false level that has lasted this long is no passing echo, and people are told of it. */
export const LONG_SPELL = 6 * HOUR;
/** The alert outlasts two nights, and once the level has come back, a month, so that it stands as one alert. */
export const ALERT_STANDS = { once: 45 * HOUR, again: 30 * DAY };

// ---- A reading that stands still: sensor/standstill.ts and sensor/frozen.ts

/** A fall is one step of the gauge if this share of it came in a single reading. */
export const AT_ONCE = 0.75;
/** Open days without movement, after which use that had never paused, or an unexpected jump, speaks for a fault. */
export const DAYS_STILL = 4;
/** Longer than a half-term holiday with its weekends. */
export const LONG_STANDSTILL = 10 * DAY;
/** Live noise moves a reading by 1.13 standard deviations on average. These are the moves of a sensor that has lost it. */
export const WOBBLE = { faded: 0.65, gone: 0.45 };
/** Shares of capacity: noise that can be told from rounding, and that a frozen value seldom carries. */
export const NOISE = { audible: 0.0003, lively: 0.00075 };
/** Noise under this share of the gauge's finest step only shows while the level is at the edge of one. */
export const NOISE_OF_FINEST = 0.6;
/** The chance that a heap, or a reading with a sign against it, was stuck while it stood still. */
export const STICKS = 0.3;
/** A coarse gauge may miss one step through an uneven tank or a light week. */
export const STEPS_MISSED = 2;
/** A share of capacity. A heap may hang up, and a full gauge rest on its stop, while this much is used. */
export const HIDDEN_BY_HEAP = 0.15;
/** Buildings are heated on days with a lower mean than this. */
export const HEATING_BELOW_CELSIUS = 15;
/** In degrees under that, over a week. */
export const HARDLY_COLD = 1.5;
export const PLAINLY_COLD = 4;

// ---- Meters: sensor/heat-meter.ts

/** The standard deviation of the fuel worked out from heat: the boiler's efficiency and the fuel's moisture both vary. */
export const METER_ERROR = 0.075;
/** A boiler may burn this many times its heaviest day's fuel without a second reading to bear it out. */
export const USUAL_OF_PEAK = 3;
/** The configured efficiency weighs as much as a dip after this share of capacity has been burnt. */
export const CONFIGURED_WEIGHT = 0.1;
/** A dip that is further out than this share of the fuel counted shows a missing note, and not the efficiency. */
export const WORST_EFFICIENCY_ERROR = 0.4;

// ---- What the readings prove: sensor/proof.ts

/** A gap of this many of its own intervals is an outage even for a slow sensor. */
export const MISSED_READINGS = 2.5;
/** A reading that stood still for no longer than this, and then showed a load, was not frozen. */
export const WEEKEND = 2.5 * DAY;

// ---- Expected use: estimate/expected-use.ts and estimate/books.ts

/** A share of capacity a day. No boiler is matched with a vessel that it empties in under four days. */
export const FASTEST = 0.25;
/** Shares of capacity a day: use that the record has not shown, before and after `WELL_TRIED` of the capacity is burnt. */
export const UNFORESEEN = { early: 0.08, later: 0.03 };
export const WELL_TRIED = 0.3;
/** The coldest day takes about this share of a year's heating fuel. */
export const PEAK_OF_YEAR = 0.01;
/** A boiler can beat its heaviest day by this much. A heavier day sets no record, or one theft would hide larger ones. */
export const ABOVE_PEAK = 1.4;
/** A day's fuel may all burn in ten hours, and an interval may take in a fifth of a day's fuel more than its length. */
export const BUNCHING = { factor: 2.4, extraDays: 0.2 };
/** How one day differs from the next, as a share of the usual use. */
export const DAILY_VARIATION = 0.7;
/** The usual use may itself be out by this share, which no length of outage averages away. */
export const RATE_ERROR = 0.3;
/** Use is regular when its least day is this share of the mean. */
export const REGULAR = 0.5;
/** Five weeks give a leak its usual days to be compared with. Nothing is known of the use over a longer gap. */
export const REMEMBERED_DAYS = 35;
/** The peak halves in two years, so that it outlasts a summer but not a change of boiler. */
export const PEAK_DECAY = 0.5 ** (1 / 730);

// ---- Taking a reading: estimate/tracker.ts and estimate/stories.ts

/** Readings closer together than this are one look at the level, and teach the model nothing new. */
export const BURST = 5 * MINUTE;
/** Bounds the work and the state, however long a doubt lasts and however fast the sensor sends. */
export const MOST_HELD = 12;
/** Bounds the work on a flood. Somebody who tries a sensor out wants to see each reading. */
export const MOST_WEIGHED_IN_A_BURST = { usually: 4, tryingOut: 24 };
/** Enough for an echo on either side of a delivery, from each origin. */
export const STORIES_KEPT = 10;

// ---- How likely each explanation is: estimate/explanations.ts and estimate/origins.ts

/** How often use is not about as expected, but anything that this boiler can do, or beyond its record. */
export const USE_IS = { heavy: 0.15, unheardOf: 0.001 };
/** Errors twice as wide as the sensor's noise come this often. */
export const WIDE_ERRORS = 0.01;
/** How often a coarse gauge at the edge of a step slips back to the step above. */
export const FLICKER = 0.01;
/** The mean time between loads that nobody ordered, and between losses or slides in a heap. */
export const TIME_BETWEEN_JUMPS = 30 * DAY;
/** An ordered load comes in about this long. It can never be counted on, and the time on a note is rough too. */
export const USUAL_WAIT = 2 * DAY;
export const SURE_OF_LOAD = 0.75;
/** The share of loads that are not the size ordered, and how far the others measure from it. */
export const OTHER_SIZE = 0.15;
export const LOAD_ERROR = { liquid: 0.04, solid: 0.15 };
/** A hose that ran at one reading may well run at the next, if that comes soon. */
export const GOES_ON = 0.3;
/** A jump straight back, with no use seen in between, is nearly always the sensor's doing. */
export const REVERSES = 1e-4;
/** The share of false readings that are at empty or full, and also of those at a level that has been false before. */
export const ECHO_AT_USUAL_LEVELS = 0.4;
/** The chance that a jump was the sensor, while the level has not been seen to fall since. A first reading is unexpected. */
export const JUMP_IS_FALSE = { expected: 0.01, unexpected: 0.3 };

// ---- Acting on a story: estimate/weighing.ts and estimate/settling.ts

/** An echo is seldom the size of a load that is due, so such a rise need only outlast this share of a routine one. */
export const WHEN_EXPECTED = 0.5;
/** In a vessel's first hour somebody is trying it out, and three readings settle a jump without the wait. */
export const TRYING_OUT = HOUR;
/** An estimate may be out by this share of capacity without any load having come. */
export const ESTIMATE_ERROR = 0.25;

// ---- A load that spreads into a twin tank: estimate/levelling.ts

/** Tanks level out within a day, and the gauged one keeps at least this share of the load. */
export const LEVELS_WITHIN = DAY;
export const LEAST_KEPT = 0.2;

// ---- Dips, notes and the range: estimate/dips.ts, estimate/evidence.ts and estimate/summary.ts

/** The standard deviation of a dip, as a share of capacity. */
export const DIP_ERROR = 0.015;
/** A load that was tipped and then refused is hauled away within this long. */
export const HAULED_AWAY_WITHIN = 3 * DAY;
/** The range takes in this many standard deviations either side. */
export const RANGE_DEVIATIONS = 2;

// ---- Fast losses, and generators: losses/drain.ts

/** A loss is this many times the most that the boiler could have taken, and at least this share of capacity. */
export const LOSS = { ofMostUse: 2, ofCapacity: 0.1 };
/** A generator's test run is shorter than this. */
export const TEST_RUN = 1.5 * HOUR;

// ---- Leaks: losses/leak.ts

/** In days. The short look finds a large leak soon; the long one takes in a weekend, and averages out more noise. */
export const SHORT_LOOK = 4;
export const LONG_LOOK = 8;
/** A leak is at least this share of a usual day's use. */
export const LEAK_OF_DAILY_USE = 0.15;
/** Over the whole look, it adds up to this many times the quiet hours' own variation. */
export const CLEAR_OF_VARIATION = 10;
/** The quiet hours' variation is measured from their median up to this quantile, and a busy day is at the other. */
export const VARIATION_QUANTILE = 0.85;
export const BUSY_QUANTILE = 0.75;
/** Whole days grow by no more than this many times the leak. */
export const IN_WHOLE_DAYS = 1.5;
/** A daily swing of this share of the leak can make the boiler's hours look like the quiet ones. */
export const MISLEADING_DRIFT = 0.1;
/** Where the quiet hours burn at this share of the day's pace, the hours cannot tell a boiler from a leak. */
export const KEEPS_NO_HOURS = 0.7;
/** Degree days that have grown by this factor, and by one more, account for any extra use. */
export const COLDER = 1.15;

// ---- Alerts: conditions.ts

/** Readings that cannot be believed for this long are a fault, whatever they look like. */
export const LONGEST_DOUBT = 3 * DAY;
// Each alert closes well clear of where it opens, so that a value at the edge does not flap.
export const BATTERY_PERCENT = { opens: 15, closes: 30 };
export const BATTERY_VOLTS = { opens: 2.6, clearance: 0.2 };

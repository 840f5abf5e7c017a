// Every number that the sensor model was tuned on, under the file that uses it most.
// Try a change with `npm run bench:sensor-model`.
import { DAY, HOUR, MINUTE } from '../../core/time.ts';

// ---- What is learned of a sensor: sensor/habits.ts

// Shares of capacity.
/** No sensor is taken to be better than this. */
export const LEAST_SCATTER = 0.003;
/** Common level sensors are specified to 1 or 2% of their range, which is assumed until more is known. */
export const ASSUMED_SCATTER = 0.02;
/** Under this much noise a reading is shown as it is. */
export const CLEAN_NOISE = 0.002;
/** From this step on, the level between two steps is worth estimating. */
export const COARSE_STEP = 0.04;
/** Real gauges shift by 2% with nothing delivered, and nobody sends a truck with less. */
export const SMALLEST_CHANGE = 0.03;
/** A larger rise is a delivery or an echo, and says nothing about noise. */
export const LARGEST_NOISE = 0.06;
/** Nor does one rise count for more than this, or than `OUTLIER` times the noise known so far. */
export const NOISE_CAP = 0.01;
/** The roughness grows by half of itself at most, or of this, so that it settles on the quiet readings. */
export const LEAST_BEND = 0.001;

/** In standard deviations: noise alone goes this far about once in a hundred thousand readings. */
export const OUTLIER = 4.5;
/** In standard deviations: the rise that noise alone shows within a day. */
export const DAILY_NOISE_RANGE = 3;
/** The weight of the newest reading in the noise, and in the wobble. */
export const NOISE_WEIGHT = 0.03;
export const WOBBLE_WEIGHT = 0.2;
/** The weight of the newest day in the drift. Heavy use hides it, so it is forgotten slowly. */
export const DRIFT_WEIGHT = { up: 0.5, down: 0.1 };
/** The assumed scatter has halved after this many readings. */
export const READINGS_TO_LEARN = 6;
/** The smallest difference creeps back up, so that one odd value does not stand for ever. */
export const FINEST_CREEP = 1.05;
/** Enough falls to tell steps from chance, and few enough to notice a new gauge. */
export const MOVES_REMEMBERED = 8;
/** In a tank with curved sides, one step may hold this much more than another. */
export const UNEVEN_STEPS = 1.35;
/** A sensor that reports less often than this cannot tell day from night. */
export const SPARSE = 6.5 * HOUR;

// ---- A gauge's first step: sensor/first-step.ts

// Shares of capacity.
/** Any gauge may step by a tenth. A dial's eighths need no wait either, being off every other grid. */
export const PLAIN_STEP = 0.105;
export const EIGHTH = 0.13;
/** Three point switches divide a vessel about so. */
export const WIDEST_STEP = 0.35;
export const QUARTER = 0.26;
/** How far from a whole number of steps a mark may be. */
export const OFF_GRID = 0.03;

// ---- False levels: sensor/false-levels.ts

/** Even a sensor with a clean record is allowed this share of false readings. */
export const LEAST_ECHO_RATE = 0.003;
/** The weight of a reading in the rate of echoes, which starts as if so many had been true. */
export const ECHO_RATE_WEIGHT = 0.002;
export const FIRST_READINGS = 30;
/** A noisy sensor is most often an echo sounder, so it is taken to echo this often for its first readings. */
export const NEW_AND_NOISY = { echoRate: 0.01, readings: 300 };
/** Under this many echoes a year, none is routine. Over it, only this many a year may last long enough to be believed. */
export const RARE_ECHOES = 4;
export const FALSE_ALARMS_A_YEAR = 0.01;
/** The share of false readings that are followed by another. */
export const ECHO_REPEATS = 0.3;
/** Readings closer together than this share their echoes. */
export const CLOSEST_LOOKS = HOUR / 4;
/** A tank has few struts to echo off, and one that has been quiet for a season may be gone. */
export const LEVELS_REMEMBERED = 4;
export const REMEMBERED_FOR = 120 * DAY;
/** An echo off the same strut moves by this share of capacity with the temperature. */
export const SAME_LEVEL = 0.01;
/** A level that is out by less than this share of capacity is the sensor's ordinary error. */
export const SLIGHT = 0.05;
/** Short spells are routine for an echo sounder. People are told of one this long, or of one that keeps coming back. */
export const WORTH_TELLING = { readings: 3, duration: 6 * HOUR, spells: 4 };
/** The alert outlasts two nights, and once the level has come back, a month, so that it stands as one alert. */
export const ALERT_STANDS = { once: 45 * HOUR, again: 30 * DAY };

// ---- A reading that stands still: sensor/standstill.ts

/** So few lifeless readings raise no alarm, but blame can wait for the next ones. */
export const READINGS_TO_DOUBT = 3;
/** A fall is one step of the gauge if this share of it came in a single reading. */
export const AT_ONCE = 0.75;
/** Shares of capacity. With less use than this missing, a reading that stands still is no cause for doubt. */
export const NOTICEABLE = { usually: 0.02, withLiveNoise: 0.05 };

// ---- A frozen sensor, or an idle boiler: sensor/frozen.ts

/**
 * What speaks for a frozen sensor and what for an idle boiler, as logarithms of odds. Boilers stop far more often
 * than sensors do, so it takes one strong sign, and nothing against it, to call a sensor frozen.
 */
export const WEIGHTS = {
  beforehand: -4,
  /** Its noise has gone, or a meter shows the boiler running. */
  hardEvidence: 8,
  useNeverPaused: 5,
  sinceUnexpectedJump: 5,
  noiseGoesOn: -3,
  turnedWarm: -3,
};
/** How long the reading must have stood still, in open days, for each sign to count. */
export const DAYS_FOR = { noiseHasGone: 1, sinceUnexpectedJump: 3, useNeverPaused: 4.5 };
/** Live noise moves a reading by 1.13 standard deviations on average. These are the moves of a sensor that has lost it. */
export const WOBBLE = { faded: 0.65, gone: 0.45 };
/** Fewer readings may be quiet by chance. */
export const READINGS_TO_JUDGE_NOISE = 10;
/** The last few readings can be quiet by chance, so their moves count this many times over. */
export const FEW_READINGS_MARGIN = 2;
/** Noise under this share of the gauge's finest step only shows while the level is at the edge of one. */
export const NOISE_OF_FINEST = 0.6;
/** The chance that a reading which stood still was stuck: heaps hang up and floats catch as a matter of course. */
export const STICKS = { heap: 0.3, resting: 0.002, coarse: 0.05, longAndQuiet: 0.2 };
/** A coarse gauge may miss one step through an uneven tank or a light week. */
export const STEPS_MISSED = 2;
/** Longer than a half-term holiday with its weekends. */
export const LONG_STANDSTILL = 10 * DAY;
/** Faded noise alone raises no alarm, but when the reading then jumps, it had most likely been stuck. */
export const ODDS_ONCE_FADED = 20;
/** Buildings are heated on days with a lower mean than this. */
export const HEATING_BELOW_CELSIUS = 15;
/** In degrees under that, over a week. */
export const HARDLY_COLD = 1.5;
export const PLAINLY_COLD = 4;
/** A building follows the week’s weather more than the day’s. */
export const WEATHER_DAYS = 7;

// Shares of capacity.
/** Under this much missing use, nobody is troubled. A heap may hang up, and a full gauge rest on its stop, for longer. */
export const MATTERS = { liquid: 0.03, heapOrFull: 0.15 };
/** From here up, a float may rest on its stop. */
export const FULL = 0.9;
/** A vessel this close to its outlet stands still because it is empty. */
export const EMPTY = 0.02;
/** Noise that can be told from rounding, that a frozen value seldom carries, and that it never does. */
export const NOISE = { audible: 0.0003, lively: 0.00075, loud: 0.002 };

// ---- Meters: sensor/heat-meter.ts

/** While a level sensor has measured this recently, or within two of its intervals, the meter is only followed. */
export const SENSOR_PREVAILS = DAY;
/** The standard deviation of the fuel worked out from heat: the boiler's efficiency and the fuel's moisture both vary. */
export const METER_ERROR = 0.075;
/** A boiler may burn this many times its heaviest day's fuel without a second reading to bear it out. */
export const USUAL_OF_PEAK = 3;
/** A share of capacity that is too little to doubt a count for. */
export const SLIGHT_COUNT = 0.01;
/** The configured efficiency weighs as much as a dip after this share of capacity has been burnt. */
export const CONFIGURED_WEIGHT = 0.1;
/** A dip that is further out than this share of the fuel counted shows a missing note, and not the efficiency. */
export const WORST_EFFICIENCY_ERROR = 0.4;

// ---- Twin tanks with a sensor each: sensor/twins.ts

/** An older reading says less of its tank than the twin's does, since the two level out. */
export const STANDS_FOR = 1.5 * DAY;

// ---- What the readings prove: sensor/proof.ts

/** A gap of this many of its own intervals is an outage even for a slow sensor. */
export const MISSED_READINGS = 2.5;
/** A reading that stood still for no longer than this, and then showed a load, was not frozen. */
export const WEEKEND = 2.5 * DAY;
/** A theft and a truck of the same size within less than this are too rare to allow for. */
export const LASTING = DAY / 2;
/** Sensors freeze for weeks, and seldom come back in just the few days after an order in which a truck is to be expected. */
export const TRUCK_EXPECTED_FOR = 7 * DAY;

// ---- Expected use: estimate/expected-use.ts

// Shares of capacity a day.
/** No boiler is matched with a vessel that it empties in under four days. */
export const FASTEST = 0.25;
/** Use that the record has not shown yet: while little has been burnt, and after that. */
export const UNFORESEEN = { early: 0.08, later: 0.03 };
/** How much a day's use may vary on a vessel that is idle, and on one that is new. */
export const LEAST_VARIATION = { known: 0.003, unknown: 0.05 };

/** The record says little until it is a week old, and not much until this share of capacity has been burnt. */
export const FIRST_DAYS = 7;
export const WELL_TRIED = 0.3;
/** The coldest day takes about this share of a year's heating fuel. */
export const PEAK_OF_YEAR = 0.01;
/** A boiler can beat its heaviest day so far by this much. */
export const ABOVE_PEAK = 1.25;
/** A day's fuel may all burn in ten hours, and an interval may take in a fifth of a day's fuel more than its length. */
export const BUNCHING = { factor: 2.4, extraDays: 0.2 };
/** As shares of a busy day's use: how one day differs from the next, and how far the mean itself may be out. */
export const DAILY_VARIATION = 0.7;
export const MEAN_ERROR = 0.3;
/** After a quiet week, a day like this share of the peak would still be no surprise. */
export const BUSY_OF_PEAK = 0.3;

/** Use is regular when its least day is this share of the mean. */
export const REGULAR = 0.5;
/** Over a longer gap between readings, a load may come and be burnt unseen. */
export const OUTAGE = 1.5 * DAY;

// ---- The books of daily use: estimate/books.ts

/** Five weeks give a leak its usual days to be compared with. The pace is a week’s, so that it takes in a weekend. */
export const REMEMBERED_DAYS = 35;
export const RATE_DAYS = 7;
/** The least day is taken from a fortnight, and means nothing over fewer days than `fewest`. */
export const LEAST_OF = { days: 14, fewest: 4 };
/** The peak halves in two years, so that it outlasts a summer but not a change of boiler. */
export const PEAK_DECAY = 0.5 ** (1 / 730);
/** A day counts for the peak up to this many times the next heaviest, or one unnoticed theft would hide larger ones. */
export const BORNE_OUT = 1.5;
/** Over a longer gap a delivery may have come and gone unseen. */
export const LONGEST_GAP = 45 * DAY;

// ---- Taking a reading: estimate/tracker.ts

/** Readings closer together than this are one look at the level, and teach the model nothing new. */
export const BURST = 5 * MINUTE;
/** A reading this near the prediction needs no explaining: in standard deviations, and as a share of capacity. */
export const PLAIN = { deviations: 2.5, share: 0.015 };
/** Bounds the work and the state, however long a doubt lasts and however fast the sensor sends. */
export const MOST_HELD = 12;
/** Bounds the work on a flood. Somebody who tries a sensor out wants to see each reading. */
export const MOST_WEIGHED_IN_A_BURST = { usually: 4, tryingOut: 24 };
/** The usual interval is quick to lengthen and slow to shorten: a burst must not make the usual silence look long. */
export const INTERVAL_WEIGHT = { longer: 0.3, shorter: 0.02 };

// ---- How likely each explanation is: estimate/explanations.ts

/** How often use is not about as expected, but anything that this boiler can do, or beyond its record. */
export const USE_IS = { heavy: 0.15, unheardOf: 0.001 };
/** Errors twice as wide as the sensor's noise come this often. */
export const WIDE_ERRORS = 0.01;
/** How often a coarse gauge at the edge of a step slips back to the step above. */
export const FLICKER = 0.01;
/** The mean time between loads that nobody ordered, between losses, and between slides in a heap. */
export const TIME_BETWEEN = { rise: 30 * DAY, loss: 100 * DAY, slide: 10 * DAY };
/** An ordered load comes in about this long, but can never be counted on. A note can be wrong too. */
export const USUAL_WAIT = 2 * DAY;
export const SURE_OF = { order: 0.75, note: 0.95 };
/** The share of loads that are not the size ordered, and how far the others measure from it. */
export const OTHER_SIZE = 0.15;
export const LOAD_ERROR = { liquid: 0.04, solid: 0.15 };
/** Use that hides a load is at most this many standard deviations over the expected. */
export const HIDING_USE = 2.5;
/** A hose that ran at one reading may well run at the next, if that comes soon. */
export const GOES_ON = 0.3;
/** A jump straight back, with no use seen in between, is nearly always the sensor's doing. */
export const REVERSES = 1e-4;
/** Two drops of one truck, or a pump that paused, are no further apart than this. */
export const ONE_JUMP = 6 * HOUR;
/** A false reading is followed by another this often. */
export const SECOND_ECHO = 0.1;
/** The share of false readings at empty or full, and at a level that has been false before. */
export const ECHO_AT = { ends: 0.3, knownLevel: 0.5 };
/** The ends are this share of capacity wide. */
export const END_WIDTH = 0.01;

// ---- Whether what was believed may have been false: estimate/origins.ts

/** A sensor's first reading is often taken on the bench, or before it has settled. */
export const FIRST_IS_FALSE = 0.15;
/** The chance that a jump was the sensor, while the level has not been seen to fall since. */
export const JUMP_IS_FALSE = { expected: 0.01, unexpected: 0.3 };
/** A share of capacity. Nobody draws a vessel down to exactly nothing, but a failing sensor often reads it. */
export const NOTHING = 0.005;

// ---- Stories: estimate/stories.ts

/** Enough for an echo on either side of a delivery, from each origin. */
export const STORIES_KEPT = 10;

// ---- When a story is acted on: estimate/weighing.ts

/** As a logarithm of odds: a reading is believed at once if that is twenty times likelier than its being false. */
export const CLEAR_LEAD = 3;
/** How long a new level must have stood, by the number of readings that have shown it again. */
export const SEEN_AGAIN = { once: 3 * HOUR, twice: 20 * MINUTE };
/** Temperature and most false echoes come back within a day. */
export const HOLD = DAY;
/** An echo is seldom the size of a load that is due, so such a rise need only outlast this share of a routine one. */
export const WHEN_EXPECTED = 0.5;
/** A false level that has once lasted this long is no passing echo. */
export const NOTORIOUS = 6 * HOUR;
/** So many false readings in a row would be remembered against their level, which might be the true one. */
export const SPELL_READINGS = 3;
/** In a vessel's first hour somebody is trying it out, and three readings settle a jump without the wait. */
export const TRYING_OUT = HOUR;

// Shares of capacity.
/** A smaller rise may be a hot afternoon, and a smaller fall is not called a theft. */
export const SUDDEN = 0.05;
/** Where a failing sensor's readings land. */
export const BOTTOM = 0.12;

// ---- Acting on a story: estimate/settling.ts

/** Fewer false readings in a row than this are a spike, and more a dropout. */
export const DROPOUT_READINGS = 3;
/** An estimate may be out by this share of capacity without any load having come. */
export const ESTIMATE_ERROR = 0.25;

// ---- A load that spreads into a twin tank: estimate/levelling.ts

/** Tanks level out within a day, and the gauged one keeps at least this share of the load. */
export const LEVELS_WITHIN = DAY;
export const LEAST_KEPT = 0.2;

// ---- Dips: estimate/dips.ts

/** The standard deviation of a dip, as a share of capacity. */
export const DIP_ERROR = 0.015;
/** A second dip this soon after the first is taken to correct it. */
export const CORRECTED_WITHIN = 6 * HOUR;

// ---- Notes and weather: estimate/evidence.ts

/** The time on a note may be out by this much. */
export const NOTE_SLACK = 6 * HOUR;
/** A load that was tipped and then refused is hauled away within this long. */
export const HAULED_AWAY_WITHIN = 3 * DAY;

// ---- The range: estimate/summary.ts

/** The range takes in this many standard deviations either side. */
export const RANGE_DEVIATIONS = 2;

/** A gauge's first step comes after an unknown part of one, so it takes a few to know the pace. */
export const STEPS_TO_TIME = 3;

// ---- Fast losses, and generators: losses/drain.ts

/** Fewer falls than this may be an echo or two. */
export const MARKS = 3;
/** A drain is over after this long, or two of the sensor's intervals, with no further fall. */
export const PAUSE = 3 * HOUR;
/** A loss is this many times the most that the boiler could have taken, and at least this share of capacity. */
export const LOSS = { ofMostUse: 2, ofCapacity: 0.1 };
/** A generator's test run is shorter than this. Where its burn is not known, it takes less than this share of the tank. */
export const TEST_RUN = { lasts: 1.5 * HOUR, ofCapacity: 0.05 };

// ---- Leaks: losses/leak.ts

/** In days. The short look finds a large leak soon; the long one takes in a weekend, and averages out more noise. */
export const SHORT_LOOK = 4;
export const LONG_LOOK = 8;
/** The usual days must take in two weekends. */
export const FEWEST_USUAL_DAYS = 14;
/** One quiet day may be noise, so a leak is over after this many. */
export const DAYS_TO_STOP = 3;
/** By then it has become the usual use, and can no longer be told from it. */
export const FORGOTTEN_AFTER = 60 * DAY;
/** A leak is at least these shares of the capacity, of the quiet hours' usual use, and of a usual day's. */
export const SMALLEST = { ofCapacity: 0.003, ofQuietUse: 0.9, ofDailyUse: 0.15 };
/** Over the whole look, it adds up to this many times the quiet hours' own variation. */
export const CLEAR_OF_VARIATION = 10;
/** The quiet hours' variation is measured from their median up to this quantile, and a busy day is at the other. */
export const VARIATION_QUANTILE = 0.85;
export const BUSY_QUANTILE = 0.75;
/** A day fits a steady leak if it is within this share of its rate, and this many times the variation. */
export const STEADY_WITHIN = { ofRate: 0.35, ofVariation: 1.5 };
/** Every quarter of the day shows at least this share of the leak, and whole days no more than the other. */
export const IN_EVERY_QUARTER = { usually: 0.4, swinging: 0.5 };
export const IN_WHOLE_DAYS = 1.5;
/** Where the quiet hours burn at this share of the day's pace, the hours cannot tell a boiler from a leak. */
export const KEEPS_NO_HOURS = 0.7;
/** A record with next to no use is filled out with such a share, on use and variation of these shares of the leak. */
export const ASSUMED = { share: 0.4, use: 0.2, variation: 0.5 };
/** A daily swing of this share of the leak can make the boiler's hours look like the quiet ones. */
export const MISLEADING_DRIFT = 0.1;
/** Degree days that have grown by this factor, and by one more, account for any extra use. */
export const COLDER = 1.15;

// ---- Thefts: losses/theft.ts

/** Long enough to be seen after a weekend or a holiday. */
export const THEFT_SHOWN_FOR = 7 * DAY;

/** Losses within one night are one theft. */
export const SAME_THEFT = 12 * HOUR;

// ---- Alerts: conditions.ts

/** A device's own error is passed on once it has come this often, or lasted this long. */
export const LASTING_FAULT = { count: 3, duration: 3 * HOUR };
/** Readings that cannot be believed for this long are a fault, whatever they look like. */
export const LONGEST_DOUBT = { readings: 6, duration: 3 * DAY };
// Each alert closes well clear of where it opens, so that a value at the edge does not flap.
export const BATTERY_PERCENT = { opens: 15, closes: 30 };
export const BATTERY_VOLTS = { opens: 2.6, clearance: 0.2 };
/** A share of capacity. */
export const OVERFILL_CLEARANCE = 0.015;

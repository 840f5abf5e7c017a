// Doubts that only show once all the values have been read.
import type { Vessel } from '../../core/config/model.ts';
import { Question } from '../../core/files/question.ts';
import { convertStock, measures, unitLabel } from '../../core/model/units.ts';
import { LITRES_IN_IMPERIAL_GALLON } from './file-units.ts';
import type { LevelHistory } from './level-history.ts';
import { askHeightOrDistance, type Measure, type StatedMeasure } from './measures.ts';
import * as say from './phrases.ts';

/** Fewer readings than this say nothing about a vessel's usual range. */
const FEWEST_TO_JUDGE = 5;
/** A vessel that never held more than this share of its capacity is less likely than a wrong unit. */
const SUSPICIOUSLY_LOW = 0.25;
const PERCENT_CEILING = 100;
/** A tank may read a little above its plate. */
const FULLEST = 1.02;
const IMPERIAL_ZONE = /^Europe\/(London|Dublin|Belfast|Jersey|Guernsey|Isle_of_Man|Gibraltar)$/;
const FEWEST_MOVES_TO_JUDGE = 20;
/** Stock falls in many small steps and rises in a few large ones. */
const CLEARLY_MORE = 2;

const highestOf = (values: Float64Array): number =>
  values.reduce((most, value) => Math.max(most, value), Number.NEGATIVE_INFINITY);

function doubtUnit({ values }: LevelHistory, vessel: Vessel): void {
  const highest = highestOf(values);
  if (values.length < FEWEST_TO_JUDGE || highest > Math.min(PERCENT_CEILING, vessel.capacity * SUSPICIOUSLY_LOW))
    return;
  const larger = { L: 'm3', gal: 'm3', kg: 't', kWh: 'MWh' }[vessel.unit as string];
  const fitsAsLarger =
    larger !== undefined && convertStock(highest, larger, vessel.unit, vessel) <= vessel.capacity * FULLEST;
  const choices = ['%', ...(fitsAsLarger ? [larger] : []), ...(vessel.shape ? ['cm'] : []), vessel.unit];
  const text = say.whichUnit({
    highest,
    capacity: vessel.capacity,
    unit: unitLabel(vessel.unit),
    choices: choices.join(', '),
  });
  throw new Question(text, 'unit', choices);
}

/** "gal" is the US gallon in silowatch. The word, or any gallon in Britain, may be either unless only one fits. */
function doubtGallon(history: LevelHistory, vessel: Vessel): void {
  const isSpeltOut = /gall?on/i.test(history.column) && !/[[(]/.test(history.column);
  if (vessel.unit === 'gal' || !(isSpeltOut || IMPERIAL_ZONE.test(vessel.timezone))) return;
  const imperial = convertStock(highestOf(history.values) * LITRES_IN_IMPERIAL_GALLON, 'L', vessel.unit, vessel);
  if (imperial <= vessel.capacity * FULLEST) throw new Question(say.whichGallon(), 'unit', ['gal', 'impgal']);
}

/** Read the wrong way up, a history fills slowly and empties at a stroke. */
function doubtDirection({ values }: LevelHistory, { quantity, name }: Measure): void {
  let rises = 0;
  let falls = 0;
  for (let index = 1; index < values.length; index++) {
    const change = (values[index] ?? 0) - (values[index - 1] ?? 0);
    rises += Number(change > 0);
    falls += Number(change < 0);
  }
  const [against, along] = quantity === 'fill_height' ? [rises, falls] : [falls, rises];
  if (against >= FEWEST_MOVES_TO_JUDGE && against > CLEARLY_MORE * along) throw askHeightOrDistance(name);
}

/** Stock falls now and then, and a meter's count never does. */
function doubtCount({ values }: LevelHistory, { quantity }: Measure): void {
  const neverFalls = values.every((value, index) => value >= (values[index - 1] ?? value));
  if (new Set(values).size >= FEWEST_TO_JUDGE && neverFalls)
    throw new Question(say.countOrStock(), 'quantity', ['heat', quantity]);
}

export function askWhatIsOpen(history: LevelHistory, vessel: Vessel, stated: StatedMeasure): void {
  const [measure, another] = history.measures;
  if (!measure || another) return;
  if (vessel.heatMeter && measure.quantity !== 'heat' && !stated.quantity) doubtCount(history, measure);
  if (measure.from === 'vessel' && !stated.quantity) doubtUnit(history, vessel);
  if (measure.vague) doubtGallon(history, vessel);
  if (measures(measure.unit, 'distance') && !stated.quantity) doubtDirection(history, measure);
}

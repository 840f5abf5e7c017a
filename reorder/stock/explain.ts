import { isInSeason, type Vessel } from '../../core/config/model.ts';
import { unitLabel } from '../../core/model/units.ts';
import { joinTexts, type Text } from '../../core/text.ts';
import { dayOf } from '../../core/time.ts';
import { isWide, saysEmpty } from './doubt.ts';
import type { Outlook } from './outlook.ts';
import * as say from './phrases.ts';
import { hoursOfRunning } from './standby.ts';
import { between, mayBeEmpty } from './trust-phrases.ts';

/** Why the forecast and the next order are what they are, with the numbers. */
export function explain(vessel: Vessel, outlook: Outlook): Text {
  const { level, measured, forecast, reserve, threshold } = outlook;
  if (level === null) return say.noReading();
  const values = { unit: unitLabel(vessel.unit), zone: vessel.timezone, level, ...reserve };
  const sentences = [
    outlook.estimated
      ? say.estimatedStock({ ...values, measured: measured?.level ?? 0, time: measured?.time ?? 0 })
      : say.inStock(values),
  ];
  if (outlook.range && isWide(vessel, outlook.range)) sentences.push(between({ ...values, ...outlook.range }));
  if (saysEmpty(vessel, outlook)) sentences.push(mayBeEmpty());
  const hours = hoursOfRunning(vessel, outlook);
  if (hours !== null) sentences.push(say.hoursOfRunning({ hours: Math.floor(hours) }));
  if (outlook.run) return joinTexts([...sentences, say.runGoesOn({ ...values, ...outlook.run })]);
  if (!isInSeason(vessel, dayOf(outlook.at, vessel.timezone))) sentences.push(say.outOfSeason());
  if (forecast) {
    const history = forecast.knownDays > 0 ? say.fromHistory({ days: forecast.knownDays }) : say.fromAnnualUse();
    sentences.push(say.comingUse({ ...values, history, follows: say.FOLLOWS[forecast.follows] }));
  } else sentences.push(say.noForecast());
  if (threshold && vessel.mode !== 'watch') {
    const atFloor = vessel.unusable + reserve.high < vessel.minimumLevel;
    const rule = threshold.tooSmall && !atFloor ? say.tooSmall : atFloor ? say.orderAtFloor : say.orderLevel;
    sentences.push(rule({ ...values, threshold: threshold.level, minimum: vessel.minimumLevel }));
  }
  return joinTexts(sentences);
}

import { type Ending, endingOf } from '../../contract/ending.ts';
import type { Contract } from '../../core/config/contract.ts';
import { contractName } from '../../core/config/model.ts';
import { joinTexts, type Text } from '../../core/text.ts';
import { type Day, dayOf } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import * as say from './phrases.ts';
import { warrantiesOf } from './warranties.ts';

/** Letting a new contract takes about three months. */
const DAYS_BEFORE_END = 90;
/** The first warning was acknowledged long ago, so a second one opens near the end. */
const DAYS_BEFORE_LAST_CALL = 14;
/** Time enough for the body that must agree on an extension or a claim to meet. */
const DAYS_BEFORE_DECISION = 30;

function whatIsLeft({ extendsTo, bridgesTo }: Ending): Text {
  if (extendsTo !== null) return say.mayExtend({ day: extendsTo });
  return bridgesTo === null ? say.needsNewContract() : say.mayBridge({ day: bridgesTo });
}

/** What a manager should know today about the contract's dates. Each key names one warning for as long as it lasts. */
export function dateWarnings(context: Context, contract: Contract): Map<string, Text> {
  const today = dayOf(context.clock.now(), context.config.timezone);
  const isWithin = (days: number, day: Day): boolean => today <= day && day - today <= days;
  const name = contractName(contract);
  const warnings = new Map<string, Text>();
  const ending = endingOf(contract);
  if (ending && ending.noticeBy !== null && isWithin(DAYS_BEFORE_DECISION, ending.noticeBy)) {
    warnings.set(`notice:${ending.noticeBy}`, say.noticeDue({ contract: name, day: ending.noticeBy }));
  }
  if (ending && isWithin(contract.warnDays ?? DAYS_BEFORE_END, ending.lastDay)) {
    const stage = isWithin(DAYS_BEFORE_LAST_CALL, ending.lastDay) ? 'last-call' : 'end';
    const text = joinTexts([say.ends({ contract: name, day: ending.lastDay }), whatIsLeft(ending)]);
    warnings.set(`${stage}:${ending.lastDay}`, text);
  }
  for (const { subject, order, until } of warrantiesOf(context, contract)) {
    if (!isWithin(DAYS_BEFORE_DECISION, until)) continue;
    warnings.set(`warranty:${order ?? ''}:${until}`, say.warrantyEnds({ subject, day: until }));
  }
  return warnings;
}

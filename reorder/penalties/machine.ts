import type { Instant } from '../../core/clock.ts';
import { conflict } from '../../core/errors.ts';
import { Decimal } from '../../core/model/money.ts';
import { isDecided, type Penalty, type Proposal } from '../../core/model/penalties.ts';
import type { Text } from '../../core/text.ts';
import * as say from './phrases.ts';

/** A link cannot be used to fill the database. */
const MOST_ANSWERS = 10;

export type PenaltyEvent =
  | { type: 'restate'; proposal: Proposal }
  | { type: 'withdraw' }
  | { type: 'send'; by: string; supplier: string; notice: number | undefined }
  | { type: 'answer'; by: string; text: string }
  /** `amount` is the figure that the manager saw, so that one recomputed meanwhile is not decided unseen. */
  | { type: 'decide'; state: 'confirmed' | 'waived'; by: string; reason: string; amount?: string | undefined }
  | { type: 'question'; doubt: Text | null }
  | { type: 'revoke' };

/** The service only proposes (LCSP 194.2). */
export function newPenalty(proposal: Proposal): Omit<Penalty, 'id'> {
  return { ...proposal, state: 'proposed', decision: null, doubt: null, sent: null, answers: [] };
}

function refuseUnless(allowed: boolean, why: () => Text): void {
  if (!allowed) throw conflict(why());
}

/** The only place where a penalty's state changes. docs/contributor/life-cycles.md has the diagram. */
export function nextPenalty(penalty: Penalty, event: PenaltyEvent, now: Instant): Penalty {
  const { state, amount, sent, answers } = penalty;
  switch (event.type) {
    case 'restate':
      refuseUnless(!isDecided(penalty), say.alreadyDecided);
      return { ...penalty, ...event.proposal, state: 'proposed' };
    case 'withdraw':
      refuseUnless(state === 'proposed', say.notProposed);
      return { ...penalty, state: 'withdrawn', running: false };
    case 'send':
      refuseUnless(state !== 'withdrawn' && state !== 'waived', say.nothingToSend);
      return { ...penalty, sent: { at: now, by: event.by, supplier: event.supplier, amount, notice: event.notice } };
    case 'answer':
      refuseUnless(state === 'proposed' && sent !== null, say.answersClosed);
      refuseUnless(!answers.some(({ text }) => text === event.text), say.alreadyRecorded);
      refuseUnless(answers.length < MOST_ANSWERS, () => say.tooManyAnswers({ count: MOST_ANSWERS }));
      return { ...penalty, answers: [...answers, { at: now, by: event.by, text: event.text }] };
    case 'decide':
      refuseUnless(state === 'proposed', say.notProposed);
      refuseUnless(new Decimal(event.amount ?? amount).eq(amount), () => say.amountChanged({ amount }));
      return {
        ...penalty,
        state: event.state,
        running: false,
        decision: { at: now, by: event.by, reason: event.reason },
      };
    case 'question':
      refuseUnless(isDecided(penalty), say.notDecided);
      return { ...penalty, doubt: event.doubt };
    case 'revoke':
      refuseUnless(isDecided(penalty), say.notDecided);
      return { ...penalty, state: 'withdrawn', decision: null, doubt: null };
  }
}

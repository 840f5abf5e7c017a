import type { Instant } from '../../../core/clock.ts';
import type { Jump } from '../../../core/model/levels.ts';
import { SAME_EVENT } from '../parameters.ts';
import type { Belief, LastJump, Tracking } from '../state.ts';

export const plainJump = ({ kind, start, end, quantity, margin = 0 }: LastJump): Jump => ({
  kind,
  start,
  end,
  quantity,
  margin,
});

/** Whether a jump that starts then only carries on the last: two drops of one truck, or a pump that paused. */
export function carriesOn({ state: { jump } }: Tracking, kind: Jump['kind'], start: Instant): boolean {
  return jump?.kind === kind && jump.reported && start - jump.end <= SAME_EVENT;
}

export function reportJump({ state, findings }: Tracking, jump: LastJump): void {
  state.jump = jump;
  if (!jump.reported) return;
  if (jump.kind === 'loss') state.theft = { since: jump.start, quantity: jump.quantity };
  findings.jump(plainJump(jump));
}

export function takeJump(tracking: Tracking, jump: LastJump): void {
  const last = tracking.state.jump;
  if (last && jump.reported && carriesOn(tracking, jump.kind, jump.start)) {
    const expected = last.expected || jump.expected;
    reportJump(tracking, { ...last, end: jump.end, quantity: last.quantity + jump.quantity, expected });
  } else reportJump(tracking, jump);
}

/** Takes back the last jump, if it came after `belief`. */
export function retractSince({ state, findings }: Tracking, belief: Belief | null): void {
  const { jump } = state;
  if (!jump?.reported || jump.end <= (belief?.time ?? 0)) return;
  findings.retracted(plainJump(jump));
  if (jump.kind === 'loss') state.theft = null;
}

import type { VNode } from 'preact';
import { t } from '../words/index.ts';

export interface Period {
  from: string;
  until: string;
}

/** A year that is still being typed is passed over. Where the days are `optional`, an emptied one is taken. */
export function PeriodFields({
  period,
  change,
  optional,
}: {
  period: Period;
  change(period: Period): void;
  optional?: boolean;
}): VNode {
  return (
    <div class="row">
      {(['from', 'until'] as const).map((end) => (
        <label key={end} class="row soft">
          {t(end)}
          <input
            type="date"
            defaultValue={period[end]}
            onChange={({ currentTarget: { value } }) =>
              (value >= '2000' || (optional && !value)) && change({ ...period, [end]: value })
            }
          />
        </label>
      ))}
    </div>
  );
}

import type { Day } from '../time.ts';

export const LOG_RESULTS = ['passed', 'failed', 'repaired', 'noted'] as const;

/** The kind under which a driver's report of a defect is entered. */
export const DEFECT_KIND = 'defect';

/** What an entry belongs to. A vessel's keeps the site and contract that it had then. */
export interface LogSubject {
  type: 'vessel' | 'contract' | 'supplier';
  id: string;
  name: string;
  site: string | null;
  contract: string | null;
}

export interface LogEntry {
  id: number;
  about: LogSubject;
  kind: string;
  /** Tells apart two of a kind, such as two licences. A later entry with the same title follows this one up. */
  title: string | null;
  day: Day;
  result: (typeof LOG_RESULTS)[number];
  remark: string | null;
  nextDue: Day | null;
  files: { id: number; name: string; type: string }[];
  by: string;
  withdrawn: boolean;
}

export const MOST_TITLE_CHARACTERS = 200;

import { readings } from './001-readings.ts';
import { ledger } from './002-ledger.ts';
import { accounts } from './003-accounts.ts';
import { lifeCycle } from './004-life-cycle.ts';
import { estimates } from './005-estimates.ts';
import { money } from './006-money.ts';
import { imports } from './007-imports.ts';
import { people } from './008-people.ts';
import { unmatched } from './009-unmatched.ts';
import { inbox } from './010-inbox.ts';
import { corrections } from './011-corrections.ts';
import { health } from './012-health.ts';
import { logbook } from './013-logbook.ts';

/** A database's format is the number of these applied. Append only: a released migration never changes. */
export const MIGRATIONS: readonly string[] = [
  readings,
  ledger,
  accounts,
  lifeCycle,
  estimates,
  money,
  imports,
  people,
  unmatched,
  inbox,
  corrections,
  health,
  logbook,
];

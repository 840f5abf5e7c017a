import { readings } from './001-readings.ts';
import { ledger } from './002-ledger.ts';
import { accounts } from './003-accounts.ts';

/** A database's format is the number of these applied. Append only: a released migration never changes. */
export const MIGRATIONS: readonly string[] = [readings, ledger, accounts];

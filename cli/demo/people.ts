import { newToken } from '../../core/secrets.ts';
import { Accounts } from '../../dashboard/accounts/accounts.ts';
import type { Context } from '../../store/context.ts';
import { SYSTEM } from '../../store/ledger/ledger.ts';

export interface DemoPeople {
  /** The API tokens of the simulated office, the oil supplier's dispatcher and the chip supplier. */
  office: string;
  dispatcher: string;
  keeper: string;
  caretaker: { name: string; password: string };
}

const SCHOOLS = ['colegio', 'canada', 'guarderia'];
/** Short enough to type on a phone. The demo listens on loopback only. */
const PASSWORD_LENGTH = 12;

export async function addPeople(context: Context): Promise<DemoPeople> {
  const accounts = new Accounts(context);
  const caretaker = { name: 'caretaker', password: newToken().slice(0, PASSWORD_LENGTH) };
  const limits = { sites: SCHOOLS, contracts: [] };
  await accounts.addUser({ name: caretaker.name, role: 'maintenance', limits }, caretaker.password, SYSTEM);
  return {
    office: accounts.addToken({ name: 'office', role: 'manager' }, SYSTEM),
    dispatcher: accounts.addToken({ name: 'dispatcher', role: 'supplier', supplier: 'gasoleos' }, SYSTEM),
    keeper: accounts.addToken({ name: 'estelles', role: 'supplier', supplier: 'estelles' }, SYSTEM),
    caretaker,
  };
}

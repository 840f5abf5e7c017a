import type { Limits } from '../../core/model/limits.ts';
import type { Role } from '../../core/model/people.ts';

export { ROLES, type Role, USER_ROLES } from '../../core/model/people.ts';

export interface Who {
  /** As written in the audit trail. */
  name: string;
  role: Role;
  supplier: string | null;
  /** The only vessels for which a token may post readings. */
  vessels: string[] | null;
  /** Absent for somebody who has the whole installation. */
  limits?: Limits | undefined;
}

const ADMINS = ['admin'] as const;
const MANAGERS = ['manager', ...ADMINS] as const;
const OPERATORS = ['maintenance', ...MANAGERS] as const;
const STAFF = ['viewer', ...OPERATORS] as const;

/** Who may use a route. Where suppliers are let in, the route shows them only their own. */
export const ACCESS = {
  admins: ADMINS,
  managers: MANAGERS,
  operators: OPERATORS,
  staff: STAFF,
  people: [...STAFF, 'supplier'],
  operatorsAndSuppliers: [...OPERATORS, 'supplier'],
  reporters: [...OPERATORS, 'sensor'],
} as const satisfies Record<string, readonly Role[]>;

/** `public` needs nothing, and `link` the secret in an order's link. */
export type Access = keyof typeof ACCESS | 'public' | 'link';

export const allows = (access: keyof typeof ACCESS, role: Role): boolean =>
  (ACCESS[access] as readonly Role[]).includes(role);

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
  /** For a supplier: the contracts under which it manages the vessels today. */
  manages?: string[];
}

const ADMINS = ['admin'] as const;
const MANAGERS = ['manager', ...ADMINS] as const;
const OPERATORS = ['maintenance', ...MANAGERS] as const;
const STAFF = ['viewer', ...OPERATORS] as const;

/** Who may use a route. Where suppliers are let in, the route shows them only their own. A `keeper` is a supplier that manages some vessels. */
export const ACCESS = {
  admins: ADMINS,
  managers: MANAGERS,
  operators: OPERATORS,
  staff: STAFF,
  people: [...STAFF, 'supplier'],
  operatorsAndSuppliers: [...OPERATORS, 'supplier'],
  staffAndKeepers: [...STAFF, 'keeper'],
  operatorsAndKeepers: [...OPERATORS, 'keeper'],
  reporters: [...OPERATORS, 'sensor'],
} as const satisfies Record<string, readonly (Role | 'keeper')[]>;

/** `public` needs nothing, and `link` the secret in an order's link. */
export type Access = keyof typeof ACCESS | 'public' | 'link';

export function allows(access: keyof typeof ACCESS, { role, manages = [] }: Pick<Who, 'role' | 'manages'>): boolean {
  const allowed: readonly string[] = ACCESS[access];
  return allowed.includes(role) || (manages.length > 0 && allowed.includes('keeper'));
}

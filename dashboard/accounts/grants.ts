import type { Config } from '../../core/config/model.ts';
import { invalid, invalidField } from '../../core/errors.ts';
import type { Limits } from '../../core/model/limits.ts';
import type { Account, Role } from '../../core/model/people.ts';
import * as say from './phrases.ts';

/** What somebody asks an account to be allowed. */
export interface Grant {
  name: string;
  role: Role;
  supplier?: string | null | undefined;
  /** Null lifts them. Left out, an existing account keeps those it has. */
  limits?: Limits | null | undefined;
}

/** An admin could lift their own limits, and a supplier is already kept to its own contracts. */
const NEVER_LIMITED: readonly Role[] = ['admin', 'supplier'];

/** Every site by its id, with its name. A vessel with no site is a site of its own. */
export function siteNames({ sites, vessels }: Config): Map<string, string> {
  const all = [...sites, ...[...vessels.values()].map(({ site }) => site)];
  return new Map(all.map(({ id, name }) => [id, name ?? id]));
}

/** An id that the account already has may have left the config since, and its old orders are still worth seeing. */
export function checkedIds(
  ids: string[],
  exists: (id: string) => boolean,
  had: string[],
  what: 'site' | 'contract',
): string[] {
  const unknown = ids.find((id) => !exists(id) && !had.includes(id));
  if (unknown !== undefined) throw invalid((what === 'site' ? say.noSuchSite : say.noSuchContract)({ id: unknown }));
  return [...new Set(ids)];
}

function limitsOf(config: Config, { role, limits }: Grant, had: Limits | null): Limits | null {
  if (NEVER_LIMITED.includes(role)) {
    if (limits) throw invalidField('role', say.cannotBeLimited());
    return null;
  }
  if (!limits) return limits === null ? null : had;
  // Taken as "no limits", an empty list from a faulty script would open everything.
  if (limits.sites.length + limits.contracts.length === 0) throw invalid(say.emptyLimits());
  const sites = siteNames(config);
  return {
    sites: checkedIds(limits.sites, (id) => sites.has(id), had?.sites ?? [], 'site'),
    contracts: checkedIds(limits.contracts, (id) => config.contracts.has(id), had?.contracts ?? [], 'contract'),
  };
}

function supplierOf({ suppliers }: Config, { role, supplier }: Grant): string | null {
  // Dropping the choice would give somebody from outside an account that reads the whole town.
  if (role !== 'supplier' && supplier) throw invalidField('role', say.supplierNeedsRole());
  if (role !== 'supplier') return null;
  if (!supplier || !suppliers.has(supplier))
    throw invalidField('supplier', say.needsSupplier({ known: [...suppliers.keys()].join(', ') || '—' }));
  return supplier;
}

/** Checks a grant against the config. `had` are the limits that the account has now. */
export function rightsOf(config: Config, grant: Grant, had: Limits | null = null): Omit<Account, 'createdAt'> {
  return {
    name: grant.name,
    role: grant.role,
    supplier: supplierOf(config, grant),
    limits: limitsOf(config, grant, had),
  };
}

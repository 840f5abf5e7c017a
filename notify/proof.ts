import type { RefusedAddress } from './mail.ts';

const domainOf = (address: string): string => address.slice(address.lastIndexOf('@') + 1).toLowerCase();

/** The supplier's own addresses. One in the sender's domain is the town's copy, unless there is no other. */
function suppliersOwn(addresses: readonly string[], senderDomain: string | undefined): readonly string[] {
  const outside = addresses.filter((address) => domainOf(address) !== senderDomain?.toLowerCase());
  return outside.length > 0 ? outside : addresses;
}

/**
 * Whether a mail to these addresses counts as notice, which starts a deadline. The supplier's first address must have
 * it. Its others are waited for while the server says "later", but one that no longer exists holds nothing up.
 */
export function countsAsNotice(
  addresses: readonly string[],
  refused: readonly RefusedAddress[],
  senderDomain: string | undefined,
): boolean {
  const own = suppliersOwn(addresses, senderDomain);
  return refused.every(({ address, permanent }) => !own.includes(address) || (permanent && address !== own[0]));
}

import type { DiscoveryView, Listener } from '../../../settings/discovery.ts';

export const THIS_MACHINE = '127.0.0.1';
export const EVERY_ADDRESS = '0.0.0.0';

export const isThisMachine = (host: string): boolean => /^(127\.|localhost$|\[?::1\]?$)/.test(host);

/**
 * The names under which another machine finds a listener, the surest first. The one in this browser's address bar is
 * known to work, unless it is a proxy's, so it only leads if the machine itself confirms it or cannot tell.
 */
export function hostsOf({ open, addresses }: Listener): string[] {
  const here = location.hostname;
  if (!open) return [];
  if (isThisMachine(here)) return addresses;
  return addresses.length === 0 || addresses.includes(here) ? [...new Set([here, ...addresses])] : addresses;
}

/** Undefined while no other machine can reach the pages. */
export function pagesAddress(pages: DiscoveryView['pages']): string | undefined {
  if (pages.publicUrl) return pages.publicUrl.replace(/\/+$/, '');
  if (!isThisMachine(location.hostname)) return `${location.origin}${location.pathname}`.replace(/\/+$/, '');
  const [host] = hostsOf(pages);
  return host && `http://${host}:${pages.port}`;
}

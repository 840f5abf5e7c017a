import { networkInterfaces } from 'node:os';
import { isLoopback } from '../../core/config/mail.ts';

/** Bridges and tunnels that only this machine's own containers and virtual machines are on. */
const VIRTUAL_INTERFACE = /^(docker|br-|veth|virbr|vboxnet|vmnet|cni|podman|vEthernet)/;
const SELF_ASSIGNED = '169.254.';

/** The Dockerfile sets this. A container's own addresses mean nothing outside it. */
export const inContainer = (): boolean => process.env.SILOWATCH_IN_CONTAINER === 'true';

export function networkAddresses(): string[] {
  if (inContainer()) return [];
  return Object.entries(networkInterfaces())
    .filter(([name]) => !VIRTUAL_INTERFACE.test(name))
    .flatMap(([, addresses = []]) => addresses)
    .filter(({ family, internal, address }) => family === 'IPv4' && !internal && !address.startsWith(SELF_ASSIGNED))
    .map(({ address }) => address);
}

/** Where another machine finds a listener bound to `host`. Empty if it cannot, or if that is not known here. */
export function addressesOf(host: string): string[] {
  if (isLoopback(host)) return [];
  return host === '0.0.0.0' || host === '::' ? networkAddresses() : [host];
}

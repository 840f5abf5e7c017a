import type { Clock } from '../core/clock.ts';
import { buyerOf } from '../core/config/buyer.ts';
import type { Contract } from '../core/config/contract.ts';
import { type Config, contractName } from '../core/config/model.ts';
import type { Letterhead } from '../core/model/documents.ts';

export function letterheadOf({ config, clock }: { config: Config; clock: Clock }, contract: Contract): Letterhead {
  return {
    buyer: buyerOf(config, contract),
    contractName: contractName(contract),
    fileNumber: contract.fileNumber ?? null,
    timezone: config.timezone,
    issued: clock.now(),
  };
}

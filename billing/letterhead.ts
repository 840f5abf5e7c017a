import { buyerOf } from '../core/config/buyer.ts';
import type { Contract } from '../core/config/contract.ts';
import { contractName } from '../core/config/model.ts';
import type { Letterhead } from '../core/model/documents.ts';
import type { Context } from '../store/context.ts';

export function letterheadOf({ config, clock }: Pick<Context, 'config' | 'clock'>, contract: Contract): Letterhead {
  return {
    buyer: buyerOf(config, contract),
    contractName: contractName(contract),
    fileNumber: contract.fileNumber ?? null,
    timezone: config.timezone,
    issued: clock.now(),
  };
}

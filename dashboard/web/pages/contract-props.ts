import type { ContractView } from '../../views/money.ts';
import type { TermsView } from '../../views/terms.ts';
import type { Wire } from '../../wire.ts';

export type ContractProps = { contract: Wire<ContractView> };

export type TermsProps = { terms: Wire<TermsView> };

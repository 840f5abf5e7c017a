import { monthInWords } from '../../core/calendar-words.ts';
import type { Breach, Contract } from '../../core/config/contract.ts';
import { type Finding, type Refuelling, saleOf } from '../../core/model/billing.ts';
import type { Penalty, Proposal } from '../../core/model/penalties.ts';
import type { Text } from '../../core/text.ts';
import { monthOf } from '../../core/time.ts';
import { faultProposal } from '../penalties.ts';
import * as say from './phrases.ts';

/** One breach in one sale. `contract` holds the terms of the sale's moment. */
export interface Offence {
  contract: Contract;
  sale: Refuelling;
  finding: Finding;
  department: string | null;
}

const INVOICING_BREACHES: readonly Breach[] = ['overcharge'];
/** A fault's working lists this many of an invoice's wrong lines; the month's refuellings show them all. */
const MOST_LINES_LISTED = 40;

/** Whether a penalty is one that the checks propose, and so may also withdraw. */
export const isFromChecks = ({ source }: Penalty): boolean => /^(refuelling|invoice):/.test(source);

const ticketSource = ({ sale, finding }: Offence): string => `refuelling:${saleOf(sale)}:${finding.breach}`;

function titleOf({ sale, finding }: Offence, zone: string): Text {
  return say.faultTitle({ plate: sale.plate, time: sale.time, what: finding.text, zone });
}

/** Gathers the offences of one station's lots into faults: one for each ticket, or one for each invoice. */
export class Faults {
  private readonly ofTickets: Proposal[] = [];
  private readonly byInvoice = new Map<string, [Offence, ...Offence[]]>();

  /** `existing` are the penalties that the checks have proposed before, by their source. */
  constructor(
    private readonly existing: ReadonlyMap<string, Penalty>,
    private readonly zone: string,
  ) {}

  add(offence: Offence): void {
    const { contract, sale, finding } = offence;
    if (!contract.breaches[finding.breach]) return;
    if (!(contract.invoicingBreaches ?? INVOICING_BREACHES).includes(finding.breach)) {
      this.ofTickets.push(...this.proposal(offence, ticketSource(offence)));
      return;
    }
    // Unless the list numbers its invoices, a station sends one a month for all its lots.
    const invoice = `${contract.supplier}:${sale.invoice ?? monthOf(sale.time, this.zone)}:${finding.breach}`;
    const others = this.byInvoice.get(invoice);
    if (others) others.push(offence);
    else this.byInvoice.set(invoice, [offence]);
  }

  proposals(lots: readonly string[]): Proposal[] {
    const ofInvoices = [...this.byInvoice].flatMap(([invoice, offences]) => this.ofInvoice(invoice, offences, lots));
    return [...ofInvoices, ...this.ofTickets].sort((a, b) => a.time - b.time);
  }

  private ofInvoice(invoice: string, offences: [Offence, ...Offence[]], lots: readonly string[]): Proposal[] {
    const [first] = offences;
    // Such faults used to be proposed by the ticket. Those decided stay, and count as the invoice's fault.
    const stored = offences.flatMap((offence) => {
      const penalty = this.existing.get(ticketSource(offence));
      return penalty && penalty.state !== 'withdrawn' ? [{ offence, penalty }] : [];
    });
    const decided = stored.filter(({ penalty }) => penalty.state !== 'proposed');
    if (decided.length > 0) return decided.flatMap(({ offence, penalty }) => this.proposal(offence, penalty.source));

    const sourceIn = (lot: string): string => `invoice:${lot}:${invoice}`;
    const source =
      stored[0]?.penalty.source ??
      lots.map(sourceIn).find((each) => this.existing.has(each)) ??
      sourceIn(first.contract.id);
    const proposals = this.proposal(first, source);
    if (offences.length === 1) return proposals;
    const unlisted = offences.length - MOST_LINES_LISTED;
    return proposals.map((proposal) => ({
      ...proposal,
      site: offences.every(({ department }) => department === first.department) ? first.department : null,
      title: say.invoiceFaultTitle({
        month: monthInWords(monthOf(first.sale.time, this.zone)),
        count: offences.length,
      }),
      working: [
        ...offences.slice(0, MOST_LINES_LISTED).map((offence) => titleOf(offence, this.zone)),
        ...(unlisted > 0 ? [say.moreLines({ count: unlisted })] : []),
        say.oneFaultPerInvoice(),
        ...proposal.working,
      ],
    }));
  }

  private proposal(offence: Offence, source: string): Proposal[] {
    const { contract, sale, finding, department } = offence;
    const severity = contract.breaches[finding.breach];
    const fault = { source, time: sale.time, site: department, title: titleOf(offence, this.zone) };
    const proposal = severity && faultProposal(contract, severity, fault);
    return proposal ? [proposal] : [];
  }
}

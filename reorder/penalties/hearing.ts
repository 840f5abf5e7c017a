import { buyerOf } from '../../core/config/buyer.ts';
import type { Supplier } from '../../core/config/supplier.ts';
import { conflict } from '../../core/errors.ts';
import type { Penalty, Transit } from '../../core/model/penalties.ts';
import { joinTexts, type Text, untranslated } from '../../core/text.ts';
import { DAY } from '../../core/time.ts';
import type { Context } from '../../store/context.ts';
import type { Attachment, Notice } from '../../store/notices/outbox.ts';
import * as say from './hearing-phrases.ts';
import { applyToPenalty, askForReview, recordOfPenalty } from './proposals.ts';

// The supplier is heard before a penalty is decided. Callers hold the transaction.

/** A council may take months to decide, and the supplier should still find the outcome behind the link. */
const LINK_LIFE = 180 * DAY;
/** An alert quotes this much of an answer. */
const QUOTED_CHARACTERS = 200;

interface Letter {
  subject: Text;
  paragraphs: Text[];
  attachments?: Attachment[];
  link?: string;
}

function write(
  context: Context,
  penalty: Penalty,
  supplier: Supplier,
  { paragraphs, ...letter }: Letter,
): Notice | null {
  const { config, outbox, clock } = context;
  if (!config.mail) return null;
  const buyer = buyerOf(config, config.contracts.get(penalty.contract));
  const body = joinTexts([...paragraphs, untranslated(buyer?.name ?? '')], '\n\n');
  const language = supplier.language ?? config.language;
  const message = {
    ...letter,
    to: supplier.email,
    language,
    body,
    order: penalty.order,
    about: `penalty:${penalty.id}`,
  };
  return outbox.queueMail(message, clock.now());
}

export interface Sending {
  penalty: Penalty;
  /** The supplier's page, to pass on by hand where there is no mail. */
  link: string;
  mailed: boolean;
}

/** Shows the penalty to its supplier from now on, and mails it where there is an address. It can be sent again. */
export function sendPenalty(
  context: Context,
  given: Penalty,
  { pagesUrl, file, ...to }: { supplier: string; pagesUrl: string; file: Attachment },
  actor: string,
): Sending {
  const supplier = context.config.suppliers.get(to.supplier);
  if (!supplier) throw conflict(say.noSupplier());
  const { id, title, amount, working, running } = given;
  const token = context.penalties.newLink(id, context.clock.now() + LINK_LIFE);
  const link = `${pagesUrl}/#/link/penalty/${token}`;
  const isOpen = given.state === 'proposed';
  const paragraphs = [
    (isOpen ? say.proposal : say.imposed)({ title, amount }),
    joinTexts(running ? [...working, say.stillGrowing()] : working, '\n'),
    (isOpen ? say.answerAt : say.seeAt)({ link }),
  ];
  const subject = (isOpen ? say.proposalSubject : say.outcomeSubject)({ title });
  const mail = write(context, given, supplier, { subject, paragraphs, attachments: [file], link: token });
  const penalty = applyToPenalty(context, given, { type: 'send', by: actor, supplier: supplier.id, notice: mail?.id });
  const mailed = mail !== null;
  recordOfPenalty(
    context,
    penalty,
    actor,
    'sent',
    (mailed ? say.sent : say.shown)({ supplier: supplier.name, amount }),
  );
  return { penalty, link, mailed };
}

export function transitOf({ outbox }: Context, { sent }: Penalty): Transit | null {
  if (!sent) return null;
  const mail = outbox.get(sent.notice ?? 0);
  if (!mail) return { state: 'link', at: sent.at, error: null };
  if (mail.state === 'sent' || mail.counted) return { state: 'mailed', at: mail.receipt?.at ?? sent.at, error: null };
  return { state: mail.state === 'queued' && !mail.error ? 'queued' : 'refused', at: sent.at, error: mail.error };
}

export function answerPenalty(context: Context, given: Penalty, text: string, actor: string): Penalty {
  const penalty = applyToPenalty(context, given, { type: 'answer', by: actor, text });
  recordOfPenalty(context, penalty, actor, 'answered', say.answered({ text }));
  const quoted = text.length > QUOTED_CHARACTERS ? `${text.slice(0, QUOTED_CHARACTERS)}…` : text;
  askForReview(context, penalty, 'answer', null);
  askForReview(context, penalty, 'answer', say.answered({ text: quoted }));
  return penalty;
}

/** A supplier who was sent a penalty is also told what became of it. */
export function tellOfOutcome(context: Context, penalty: Penalty, outcome: Text): void {
  const supplier = context.config.suppliers.get(penalty.sent?.supplier ?? '');
  const { title } = penalty;
  if (supplier)
    write(context, penalty, supplier, { subject: say.outcomeSubject({ title }), paragraphs: [title, outcome] });
}

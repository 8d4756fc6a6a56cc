import { mailSchema } from "@/protocol/content/carriers";
import { invalidValue } from "@/protocol/content/errors";
import { localized } from "@/protocol/content/locale";
import { parse } from "@/protocol/content/parse";
import { randomText } from "@/protocol/crypto/ids";
import { parseReference } from "@/protocol/crypto/reference";
import type { Delivery, FileInfo, MailDraft } from "./api";
import type { Engine } from "./engine";
import { dropChosen, upload } from "./files";
import { queue, queueMessage } from "./jobs";
import { changeAndSend, tryToFlush } from "./outbox";
import { WalletError } from "./problems";
import { forgetSharing } from "./standing";
import { contactOf, removeRequests } from "./state";

const MAX_ATTACHMENTS = 20;

export async function sendMail(engine: Engine, draft: MailDraft): Promise<Delivery> {
  const { contact, subject, body, attachments: references = [] } = draft;
  const mail = parse(mailSchema, { "@type": "Mail", to: [contact], subject, body });
  if (references.length > MAX_ATTACHMENTS) {
    throw invalidValue(
      ["attachments"],
      localized(
        `Attach at most ${MAX_ATTACHMENTS} files.`,
        `Hängen Sie höchstens ${MAX_ATTACHMENTS} Dateien an.`,
      ),
    );
  }
  const attachments: FileInfo[] = [];
  for (const reference of references) attachments.push(await upload(engine, reference));

  const id = randomText(20);
  const delivery = await changeAndSend(engine, (state) => {
    const keys = attachments
      .map(({ reference }) => parseReference(reference))
      .map(({ id, key }) => ({ id, key }));
    queueMessage(state, contact, mail, { id, attachments: keys });
    const at = new Date().toISOString();
    state.mails.push({
      id,
      contact,
      isOwn: true,
      subject,
      body,
      attachments,
      at,
      delivery: "waiting",
      isNew: false,
    });
  });
  if (engine.state.mails.some((sent) => sent.id === id && sent.delivery === "failed")) {
    throw new WalletError({ kind: "contactEnded" });
  }
  await dropChosen(engine, references);
  return delivery;
}

export function markSeen(engine: Engine, id: string): Promise<void> {
  return engine.rewrite(({ mails, documents }) => {
    for (const entry of [...mails, ...documents]) if (entry.id === id) entry.isNew = false;
  });
}

export async function endContact(engine: Engine, address: string): Promise<Delivery> {
  await tryToFlush(engine);
  return changeAndSend(engine, (state) => {
    const contact = contactOf(state, address);
    if (!contact) return;
    // The first answer may have arrived, and only the Backbone can say under which id.
    const { relationshipId } = contact;
    if (!relationshipId) throw new WalletError({ kind: "offline" });

    forgetSharing(state, address);
    state.contacts = state.contacts.filter((other) => other !== contact);
    removeRequests(state, ({ sender }) => sender.address === address);
    state.ownRequests = state.ownRequests.filter(({ peer }) => peer !== address);
    state.mails = state.mails.filter((mail) => mail.contact !== address);
    state.documents = state.documents.filter((document) => document.contact !== address);
    if (state.device?.username) queue(state, address, { kind: "end", relationshipId });
  });
}

import { localized } from "@/protocol/content/locale";
import { byPeer, declareTables } from "../personal-data/declare";
import { dateText } from "../personal-data/words";

const notice = localized("That something new was waiting", "Hinweis auf etwas Neues");
const invitation = localized("Invitation", "Einladung");

export const emailTables = declareTables({
  Email: {
    columns: {
      seq: "plain",
      identityId: "plain",
      kind: "personal",
      subject: "plain",
      peer: "link",
      listSeq: "link",
      row: "link",
      status: "personal",
      reason: "plain",
      attempts: "plain",
      runAt: "plain",
      addressKey: "link",
      sentAt: "personal",
      createdAt: "plain",
    },
    rowsOf: (person) => [
      byPeer(person),
      { identityId: person.identityId, subject: { in: person.templateIds } },
    ],
    export: {
      name: "emails",
      title: localized("E-mails to you", "E-Mails an Sie"),
      describe: ({ kind, sentAt }, locale) =>
        sentAt
          ? [[dateText(sentAt, locale), (kind === "notice" ? notice : invitation)[locale]]]
          : [],
    },
  },

  // Erasing it would let the e-mails start again. Without the address, the hash tells nothing.
  EmailStop: { columns: { addressKey: "secret", createdAt: "plain" } },
});

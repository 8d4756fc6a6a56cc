import type { Mail } from "@/protocol/content/carriers";
import type { SenderProfile } from "@/protocol/content/conventions";
import type { ReadContext } from "@/server/core/context";
import { presentFile } from "@/server/core/files/get";
import type { LocalRequest } from "@/server/core/object-schemas";
import { presentRequest } from "@/server/core/requests/get";
import type { Row } from "@/server/db/client";
import { fromJson, fromSet } from "@/server/db/columns";
import { offersFor } from "@/server/features/forms/offers";
import { getSender } from "@/server/features/organisation/with-sender";
import { listConsents } from "./consents";
import { newest } from "./contents";
import { listDetails } from "./details";

type ContactStatus = "pending" | "active" | "rejected" | "ended";

const contactStatuses: Partial<Record<string, ContactStatus>> = {
  Pending: "pending",
  Active: "active",
  Rejected: "rejected",
};

/** What a practice person holds, in the shape that the wallet's screens read (wallet/engine/api.ts). */
export async function walletSnapshot(person: ReadContext, operator: ReadContext) {
  const { db, identity } = person;
  const where = { identityId: identity.id };
  const [relationships, requestRows, mailRows, files, organisation] = await Promise.all([
    db.relationship.findMany({ where, ...newest }),
    db.request.findMany({ where: { ...where, isOwn: false }, ...newest }),
    db.message.findMany({ where: { ...where, contentType: "Mail" }, ...newest }),
    db.file.findMany({ where, ...newest }),
    getSender(operator),
  ]);
  const latestWith = (address: string) => relationships.find(({ peer }) => peer === address);

  function senderOf(address: string): SenderProfile & { address: string } {
    const name = latestWith(address)?.peerName ?? undefined;
    return { address, name, ...(address === operator.identity.address && organisation) };
  }
  function describeFile(row: Row<"File">) {
    const { reference, filename, mimetype, filesize: size, title } = presentFile(person, row);
    return { reference: reference.truncated, filename, mimetype, size, title };
  }

  const incoming = requestRows.map(presentRequest);
  const requests = [];
  for (const request of incoming) {
    const status = statusOf(request);
    requests.push({
      id: request.id,
      sender: senderOf(request.peer),
      content: request.content,
      offers: status === "open" ? await offersFor(person, request) : [],
      receivedAt: request.createdAt,
      status,
      response: request.response?.content,
      answeredAt: request.response?.createdAt,
    });
  }
  const mails = mailRows.map((row) => {
    const { subject, body, bodyFormat } = fromJson<Mail>(row.content);
    const attached = files.filter(({ id }) => fromSet(row.attachments).includes(id));
    return {
      ...{ id: row.id, contact: row.peer, isOwn: row.isOwn, subject, body, bodyFormat },
      attachments: attached.map(describeFile),
      at: row.createdAt.toISOString(),
      delivery: row.isOwn ? ("sent" as const) : undefined,
    };
  });
  const documents = files
    .filter(({ isOwn, createdBy }) => isOwn && createdBy !== identity.address)
    .map((row) => ({
      ...describeFile(row),
      id: row.id,
      contact: row.createdBy,
      receivedAt: row.createdAt.toISOString(),
    }));

  const news = [
    ...requests.map(({ id, sender, receivedAt, status }) =>
      newsEntry("request", id, sender.address, receivedAt, status === "open"),
    ),
    ...mailRows
      .filter(({ isOwn }) => !isOwn)
      .map((row) =>
        newsEntry("mail", row.id, row.peer, row.createdAt.toISOString(), !row.wasReadAt),
      ),
    ...documents.map(({ id, contact, receivedAt }) =>
      newsEntry("document", id, contact, receivedAt, false),
    ),
  ];
  const details = await listDetails(person);

  return {
    status: relationships.length > 0 ? ("ready" as const) : ("empty" as const),
    isStored: true,
    isOnline: true,
    waiting: 0,
    recovery: "none" as const,
    news: news.sort((a, b) => b.at.localeCompare(a.at)),
    contacts: relationships
      .filter((row) => row === latestWith(row.peer))
      .map((row) => ({
        ...senderOf(row.peer),
        status: contactStatuses[row.status] ?? "ended",
        since: row.createdAt.toISOString(),
      })),
    requests,
    mails,
    documents,
    details,
    consents: await listConsents(person, incoming, details),
  };
}

function newsEntry(
  kind: "request" | "mail" | "document",
  id: string,
  contact: string,
  at: string,
  isNew: boolean,
) {
  return { kind, id, contact, at, isNew };
}

function statusOf({ status, response }: LocalRequest) {
  if (status === "Expired") return "expired" as const;
  if (!response) return "open" as const;
  if (response.content.result !== "Accepted") return "declined" as const;
  return status === "Completed" ? ("answered" as const) : ("waiting" as const);
}

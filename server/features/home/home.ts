import type { ReadContext } from "@/server/core/context";
import { undecided } from "@/server/features/inbox/inbox";
import { COUNT_LIMIT } from "./queue";

const capped = { orderBy: { seq: "desc" }, take: COUNT_LIMIT } as const;
const RECENT_TEMPLATES = 6;

/** How much waits for a person. */
export async function countWaiting({ db, identity }: ReadContext) {
  const identityId = identity.id;
  const [contacts, requests, mail, setAside] = await Promise.all([
    db.relationship.count({
      where: { identityId, status: "Pending", isInitiator: false },
      ...capped,
    }),
    db.request.count({
      where: { identityId, isOwn: false, status: { in: undecided } },
      // In the order of the index, or the database would walk all incoming Requests by `seq`.
      orderBy: [{ status: "desc" }, { seq: "desc" }],
      take: COUNT_LIMIT,
    }),
    db.message.count({
      where: { identityId, contentType: "Mail", isOwn: false, wasReadAt: null },
      ...capped,
    }),
    db.setAside.count({ where: { identityId }, ...capped }),
  ]);
  return { contacts, requests, mail, setAside, limit: COUNT_LIMIT };
}

/** The newest QR codes, each with how many of its people are pending and active. */
export async function recentTemplates({ db, identity, now }: ReadContext) {
  const identityId = identity.id;
  const templates = await db.template.findMany({
    where: { identityId, isOwn: true, isPersonal: false },
    select: { id: true, title: true, expiresAt: true },
    orderBy: { seq: "desc" },
    take: RECENT_TEMPLATES,
  });

  return Promise.all(
    templates.map(async ({ id, title, expiresAt }) => {
      const count = (status: string) =>
        db.relationship.count({ where: { identityId, templateId: id, status }, ...capped });
      const [pending, active] = await Promise.all([count("Pending"), count("Active")]);
      return { id, title, isExpired: expiresAt !== null && expiresAt <= now(), pending, active };
    }),
  );
}

/** Whether nobody has been asked anything yet. */
export async function isNewInstallation({ db, identity }: ReadContext): Promise<boolean> {
  const any = { where: { identityId: identity.id }, select: { seq: true } } as const;
  const found = await Promise.all([
    db.template.findFirst(any),
    db.relationship.findFirst(any),
    db.queueEntry.findFirst(any),
  ]);
  return found.every((row) => row === null);
}

import { z } from "zod";
import type { Row } from "@/server/db/client";
import { fromSet, toSet } from "@/server/db/columns";
import { generateId } from "@/protocol/crypto/ids";
import { type Backbone, type Caller, pairKey, type Step, write } from "@/server/backbone/context";
import { invalid, notFound } from "@/server/backbone/errors";
import { address, base64, idOf } from "@/server/backbone/input";
import { maxBytes } from "@/server/backbone/limits";
import { assertListFits, idsOf, paged } from "@/server/backbone/paging";
import { charge } from "@/server/backbone/quota";
import { LIVE_STATUSES } from "@/server/backbone/relationship-states";
import { relationshipsBetween } from "@/server/backbone/relationships";
import { created, ok, route } from "@/server/backbone/route";
import {
  countUnfetched,
  markReceived,
  messageSizes,
  messagesWith,
} from "@/server/backbone/statements";

type Delivery = Row<"BackboneMessage">;

const MAX_ATTACHMENTS = 20;

const messageSchema = z.object({
  body: base64(maxBytes.content),
  attachments: z
    .array(z.object({ id: idOf("FIL") }))
    .max(MAX_ATTACHMENTS)
    .default([]),
  recipients: z
    .array(z.object({ address, encryptedKey: base64(maxBytes.encryptedKey, 30) }))
    .min(1)
    .refine(
      (all) => new Set(all.map((one) => one.address)).size === all.length,
      "expected no duplicates",
    ),
});

export const messageRoutes = [
  route("POST /api/v2/Messages", async ({ backbone, caller, json }) => {
    const input = await json(messageSchema);
    const max = backbone.limits.recipientsPerMessage;
    if (input.recipients.length > max) {
      throw invalid("invalidPropertyValue", `recipients: this Backbone allows at most ${max}.`);
    }
    const pairs = input.recipients.map(({ address }) => pairKey(caller.address, address));
    function send(step: Step) {
      step.lockAlso(...pairs);
      return store(step, caller, input);
    }
    return created(await write(backbone, send, pairs[0]));
  }),

  route("GET /api/v2/Messages/:id", async ({ backbone, caller, id }) => {
    const [message] = await fetchMessages(backbone, caller, [id]);
    if (!message) throw notFound("Message");
    return ok(message);
  }),

  route("GET /api/v2/Messages", async ({ backbone, caller, query }) => {
    const ids = idsOf(query, idOf("MSG"), 0);
    if (ids.length > 0) {
      const messages = await fetchMessages(backbone, caller, ids);
      return paged(query, {
        read: ({ skip, take }) => messages.slice(skip, skip + take),
        count: () => messages.length,
      });
    }

    const { backboneMessage } = backbone.database.read;
    const where = {
      OR: [{ createdBy: caller.address, position: 0 }, { recipient: caller.address }],
    };
    return paged(query, {
      async read(window) {
        const page = await backboneMessage.findMany({
          where,
          ...window,
          orderBy: { seq: "asc" },
          select: { id: true },
        });
        return fetchMessages(
          backbone,
          caller,
          page.map(({ id }) => id),
        );
      },
      count: () => backboneMessage.count({ where }),
    });
  }),
];

async function store(step: Step, sender: Caller, input: z.infer<typeof messageSchema>) {
  // A wallet repeats a call whose answer was lost.
  const repeated =
    sender.isWallet &&
    (await step.db.backboneMessage.findFirst({
      where: {
        createdBy: sender.address,
        encryptedKey: input.recipients[0]?.encryptedKey,
        body: input.body,
      },
      select: { id: true, createdAt: true },
    }));
  if (repeated) return repeated;

  const result = { id: generateId("MSG"), createdAt: step.now };
  for (const [position, { address: recipient, encryptedKey }] of input.recipients.entries()) {
    const { id: relationshipId, status } = await openRelationship(step, sender, recipient);
    await step.db.insert("BackboneMessage", [
      {
        ...result,
        relationshipId,
        createdBy: sender.address,
        createdByDevice: sender.deviceId,
        position,
        recipient,
        encryptedKey,
        attachments: toSet(input.attachments.map(({ id }) => id)),
        size: await charge(step, sender.address, input.body.length),
        body: input.body,
      },
    ]);
    const isHeld = status !== "Active";
    step.notify(recipient, {
      type: "MessageReceived",
      payload: { id: result.id },
      relationshipId,
      isHeld,
    });
  }
  return result;
}

/** The Relationship that can take one more Message to `recipient`. */
async function openRelationship({ db, limits }: Step, sender: Caller, recipient: string) {
  const [relationship] = await relationshipsBetween(db, sender.address, recipient);
  if (!relationship) {
    throw invalid(
      "message.noRelationshipToRecipientExists",
      `There is no Relationship to ${recipient}.`,
    );
  }
  if (!LIVE_STATUSES.includes(relationship.status)) {
    throw invalid(
      "message.relationshipToRecipientNotActive",
      `The Relationship to ${recipient} is ${relationship.status}.`,
    );
  }
  const [unfetched] = await db.query(countUnfetched(relationship.id, recipient));
  if (Number(unfetched?.count) >= limits.unfetchedMessages) {
    throw invalid(
      "message.maxNumberOfUnreceivedMessagesReached",
      `${recipient} has not fetched your last ${limits.unfetchedMessages} Messages. Send again once they have.`,
    );
  }
  return relationship;
}

/** A recipient sees only its own entry, and has received the Message from its first fetch on. */
async function fetchMessages(backbone: Backbone, { address, deviceId }: Caller, ids: string[]) {
  if (ids.length === 0) return [];
  const { read } = backbone.database;
  if (ids.length > 1) assertListFits(await read.query(messageSizes(ids)));
  const found = await read.query(messagesWith(ids));
  const visible = found.filter((row) => row.createdBy === address || row.recipient === address);
  const fresh = visible.filter((row) => row.recipient === address && !row.receivedAt);
  if (fresh.length > 0) {
    const data = { receivedAt: backbone.now(), receivedByDevice: deviceId };
    const seqs = fresh.map(({ seq }) => seq);
    const marking = markReceived(seqs, data.receivedAt, deviceId);
    await write(backbone, ({ db }) => db.query(marking), `received by ${address}`);
    for (const row of fresh) Object.assign(row, data);
  }
  return present(visible);
}

function present(deliveries: Delivery[]) {
  const messages = new Map<string, ReturnType<typeof withoutRecipients>>();
  for (const delivery of deliveries) {
    const { id, recipient, encryptedKey, receivedAt, receivedByDevice } = delivery;
    const message = messages.get(id) ?? withoutRecipients(delivery);
    message.recipients.push({ address: recipient, encryptedKey, receivedAt, receivedByDevice });
    messages.set(id, message);
  }
  return [...messages.values()];
}

function withoutRecipients({
  id,
  createdAt,
  createdBy,
  createdByDevice,
  body,
  attachments,
}: Delivery) {
  const files = fromSet(attachments).map((fileId) => ({ id: fileId }));
  const recipients: object[] = [];
  return { id, createdAt, createdBy, createdByDevice, body, attachments: files, recipients };
}

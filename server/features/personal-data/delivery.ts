import type { Step } from "@/server/core/context";
import { sql } from "@/server/db/sql";
import { byPeer, declareTables, withTheirParent, type Redaction } from "./declare";

/** A receiver may quote what it was sent, in any form. */
function redactAnswers({ db }: Step, { person, notice }: Redaction) {
  const deliveries = sql
    .selectFrom("Event")
    .innerJoin("Delivery", "Delivery.eventSeq", "Event.seq")
    .select("Delivery.id")
    .where("identityId", "=", person.identityId)
    .where("peer", "=", person.address);
  return db.query(
    sql
      .updateTable("DeliveryAttempt")
      .set({ answer: notice })
      .where("deliveryId", "in", deliveries)
      .where("answer", ">", ""),
  );
}

export const deliveryTables = declareTables({
  DeliveryTarget: {
    columns: {
      id: "plain",
      identityId: "plain",
      kind: "plain",
      name: "plain",
      configKey: "plain",
      status: "plain",
      triggers: "plain",
      sealedSettings: "secret",
      sealedSigningSecrets: "secret",
      cursor: "plain",
      restsUntil: "plain",
      lastError: "plain",
      lastDeliveredAt: "plain",
      createdAt: "plain",
    },
  },
  Delivery: {
    columns: {
      id: "plain",
      targetId: "plain",
      eventSeq: "plain",
      trigger: "plain",
      status: "plain",
      failures: "plain",
      nextAttemptAt: "plain",
      createdAt: "plain",
    },
  },

  DeliveryAttempt: {
    columns: {
      id: "plain",
      deliveryId: "plain",
      startedAt: "plain",
      durationMs: "plain",
      httpStatus: "plain",
      answer: "copy",
      error: "plain",
    },
    rowsOf: (person) => ({ delivery: { event: byPeer(person) } }),
    erase: withTheirParent,
    redact: redactAnswers,
    export: { omitted: "It is another system's answer to an event." },
  },

  AutomationRule: {
    columns: {
      id: "plain",
      identityId: "plain",
      name: "plain",
      enabled: "plain",
      position: "plain",
      requestConfig: "plain",
      responseConfig: "plain",
      createdAt: "plain",
    },
  },
  AutomationPreset: { columns: { identityId: "plain", name: "plain" } },
});

import { byPeer, declareTables } from "./declare";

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
    // A receiver may quote what it was sent, in any form.
    redact: ({ db }, { person, notice }) =>
      db.deliveryAttempt.updateMany({
        where: { delivery: { event: byPeer(person) }, answer: { gt: "" } },
        data: { answer: notice },
      }),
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

import { inBatches } from "@/server/core/attributes/batches";
import { nameContact } from "@/server/core/relationships/name";
import { fromSet, setHas } from "@/server/db/columns";
import { byPeer, declareTables, type Person } from "./declare";
import { coreExports } from "./exports";
import { eraseFiles, fileReferencesIn, mayReferToFile, redactFiles } from "./files";
import { eraseMessages } from "./messages";
import { deleteEverywhere } from "./own-objects";

const templatesOf = ({ identityId, address, templateIds }: Person) => [
  { identityId, createdBy: address },
  ...inBatches(templateIds).map((ids) => ({ identityId, id: { in: ids } })),
];

const tokensOf = ({ identityId, address }: Person) => ({
  OR: [
    { identityId, createdBy: address },
    { identityId, forIdentity: address },
  ],
});

export const coreTables = declareTables({
  Identity: {
    columns: {
      id: "plain",
      slot: "plain",
      name: "plain",
      address: "plain",
      backboneUrl: "plain",
      sealedSecrets: "secret",
      createdAt: "plain",
      readyAt: "plain",
      lastSyncAt: "plain",
    },
  },

  Relationship: {
    columns: {
      seq: "plain",
      identityId: "plain",
      id: "plain",
      templateId: "plain",
      peer: "link",
      peerPublicKey: "link",
      isInitiator: "plain",
      isSuperseded: "plain",
      status: "personal",
      creationContent: "quotes",
      auditLog: "personal",
      peerDeletionStatus: "personal",
      peerDeletionDate: "personal",
      peerName: "copy",
      searchName: "copy",
      searchSurname: "copy",
      sealedKeys: "secret",
      counter: "plain",
      createdAt: "personal",
      updatedAt: "plain",
    },
    rowsOf: byPeer,
    rowsOfAttempt: ({ identityId, relationshipId }) => ({ identityId, id: relationshipId }),
    redact: (step, { person }) => nameContact(step, person.address),
    export: coreExports.relationships,
  },

  Request: {
    columns: {
      seq: "plain",
      identityId: "plain",
      id: "plain",
      isOwn: "plain",
      peer: "link",
      status: "personal",
      createdAt: "personal",
      expiresAt: "plain",
      dueAt: "plain",
      title: "personal",
      content: "quotes",
      itemTypes: "plain",
      sourceType: "plain",
      sourceReference: "plain",
      response: "quotes",
      responseCreatedAt: "personal",
      responseResult: "personal",
      responseSourceType: "plain",
      responseSourceReference: "plain",
      responseItemTypes: "plain",
      responseGroupItemTypes: "plain",
      decidedByRule: "plain",
      formId: "plain",
    },
    rowsOf: byPeer,
    rowsOfAttempt: ({ identityId, requestIds }) => ({ identityId, id: { in: requestIds } }),
    notRedacted: {
      OR: [{ status: "Draft" }, { isOwn: false, response: null, status: { not: "Expired" } }],
    },
    mayHaveFiles: mayReferToFile("content", "response"),
    filesFor: (row) => fileReferencesIn(row.isOwn ? row.content : row.response),
    filesFrom: (row) => fileReferencesIn(row.isOwn ? row.response : row.content),
    rowsKeeping: ({ referencePrefix }, { identityId, addresses }) => ({
      identityId,
      isOwn: true,
      status: { in: ["Draft", "Open"] },
      peer: { notIn: addresses },
      content: { contains: referencePrefix },
    }),
    export: coreExports.requests,
  },

  Message: {
    columns: {
      seq: "plain",
      identityId: "plain",
      id: "plain",
      isOwn: "plain",
      peer: "link",
      relationshipId: "plain",
      furtherRecipients: "link",
      createdBy: "link",
      createdByDevice: "link",
      createdAt: "personal",
      wasReadAt: "personal",
      recipients: "personal",
      attachments: "personal",
      contentType: "plain",
      subject: "personal",
      body: "personal",
      content: "quotes",
    },
    rowsOf: ({ identityId, address }) => ({
      OR: [
        { identityId, peer: address },
        { identityId, furtherRecipients: { gt: "", ...setHas(address) } },
      ],
    }),
    erase: eraseMessages,
    mayHaveFiles: { attachments: { not: null } },
    filesFor: (row) => (row.isOwn ? fromSet(row.attachments) : []),
    filesFrom: (row) => (row.isOwn ? [] : fromSet(row.attachments)),
    rowsKeeping: ({ id }, { identityId, addresses }) => ({
      identityId,
      attachments: { gt: "", ...setHas(id) },
      OR: [{ peer: { notIn: addresses } }, { furtherRecipients: { not: null } }],
    }),
    export: coreExports.messages,
  },

  Template: {
    columns: {
      seq: "plain",
      identityId: "plain",
      id: "plain",
      isOwn: "plain",
      createdBy: "link",
      createdByDevice: "link",
      createdAt: "plain",
      expiresAt: "plain",
      maxNumberOfAllocations: "plain",
      allocationsExhaustedAt: "plain",
      forIdentity: "link",
      passwordDigest: "secret",
      passwordIsPin: "plain",
      passwordLocationIndicator: "plain",
      title: "personal",
      content: "quotes",
      sealedSecrets: "secret",
      formId: "plain",
      autoAccept: "plain",
      isPersonal: "plain",
    },
    rowsOf: templatesOf,
    async erase(step, person) {
      for (const where of templatesOf(person)) await deleteEverywhere(step, "Template", where);
    },
    async eraseAttempt(step, { identityId, templateIds }) {
      await deleteEverywhere(step, "Template", { identityId, id: { in: templateIds } });
      await step.forgetEvents({ peer: null, subjects: templateIds });
    },
    rowsKeeping: ({ referencePrefix }, { identityId }) => ({
      identityId,
      isOwn: true,
      isPersonal: false,
      forIdentity: null,
      OR: [{ maxNumberOfAllocations: null }, { maxNumberOfAllocations: { gt: 1 } }],
      content: { contains: referencePrefix },
    }),
    export: coreExports.templates,
  },

  File: {
    columns: {
      seq: "plain",
      identityId: "plain",
      id: "plain",
      isOwn: "plain",
      owner: "link",
      createdBy: "link",
      createdByDevice: "link",
      createdAt: "personal",
      expiresAt: "plain",
      filename: "personal",
      filesize: "plain",
      mimetype: "plain",
      title: "personal",
      description: "personal",
      tags: "personal",
      ownershipTokenDigest: "secret",
      ownershipIsLocked: "plain",
      sealedSecrets: "secret",
    },
    rowsOf: ({ identityId, address, fileIds }) => [
      { identityId, owner: address },
      ...inBatches(fileIds).map((ids) => ({ identityId, id: { in: ids } })),
    ],
    erase: eraseFiles,
    redact: redactFiles,
    export: coreExports.files,
  },

  Token: {
    columns: {
      seq: "plain",
      identityId: "plain",
      id: "plain",
      isOwn: "plain",
      createdBy: "link",
      createdByDevice: "link",
      createdAt: "plain",
      expiresAt: "plain",
      forIdentity: "link",
      passwordDigest: "secret",
      passwordIsPin: "plain",
      passwordLocationIndicator: "plain",
      sealedSecrets: "secret",
    },
    rowsOf: tokensOf,
    erase: (step, person) => deleteEverywhere(step, "Token", tokensOf(person)),
    export: coreExports.tokens,
  },

  IdentityMetadata: {
    columns: { identityId: "plain", reference: "link", key: "personal", value: "personal" },
    rowsOf: ({ identityId, address }) => ({ identityId, reference: address }),
    export: coreExports.identityMetadata,
  },

  Event: {
    columns: {
      seq: "plain",
      id: "plain",
      identityId: "plain",
      name: "personal",
      data: "quotes",
      peer: "link",
      subject: "plain",
      actor: "staff",
      correlationId: "plain",
      createdAt: "personal",
    },
    rowsOf: ({ identityId, address, templateIds, fileIds }) => [
      { identityId, peer: address },
      ...inBatches([...templateIds, ...fileIds]).map((ids) => ({
        identityId,
        peer: null,
        subject: { in: ids },
      })),
    ],
    async erase(step, { address, templateIds, fileIds }) {
      await step.forgetEvents({ peer: address });
      for (const subjects of inBatches([...templateIds, ...fileIds]))
        await step.forgetEvents({ peer: null, subjects });
    },
    rowsOfAttempt: (attempt) => ({
      ...byPeer(attempt),
      subject: {
        in: [
          attempt.relationshipId,
          ...attempt.requestIds,
          ...attempt.attributeIds,
          ...attempt.templateIds,
        ],
      },
    }),
    export: coreExports.events,
  },

  Job: {
    columns: {
      seq: "plain",
      identityId: "plain",
      kind: "plain",
      subject: "plain",
      peer: "link",
      sealedPayload: "secret",
      isOwed: "plain",
      isInDoubt: "plain",
      callKey: "plain",
      runAt: "plain",
      attempts: "plain",
      lastError: "plain",
      createdAt: "plain",
    },
    rowsOf: byPeer,
    export: { omitted: "It is on its way to them, and is exported once it was sent." },
  },

  SyncItem: {
    columns: {
      seq: "plain",
      identityId: "plain",
      type: "plain",
      payload: "plain",
      attempts: "plain",
      retryAt: "plain",
      peer: "link",
      sentAt: "plain",
      claim: "plain",
      openTries: "plain",
    },
    rowsOf: byPeer,
    export: { omitted: "It holds only ids, and is exported once it was applied." },
  },

  BackboneFault: {
    columns: {
      identityId: "plain",
      kind: "plain",
      subject: "plain",
      since: "plain",
      until: "plain",
    },
  },

  SetAside: {
    columns: {
      seq: "plain",
      identityId: "plain",
      kind: "plain",
      subject: "plain",
      peer: "link",
      code: "plain",
      reason: "personal",
      content: "quotes",
      createdAt: "personal",
    },
    rowsOf: byPeer,
    rowsOfAttempt: (attempt) => ({ ...byPeer(attempt), subject: attempt.relationshipId }),
    export: coreExports.setAside,
  },
});

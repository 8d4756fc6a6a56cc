import { PairlineError } from "@/protocol/content/errors";
import { isBackboneError } from "@/protocol/backbone-client/errors";
import type { Context, Step } from "../context";
import { noteClaimed, noteLocked } from "../files/ownership";
import { noteDelivered } from "../messages/read";
import { receiveMessage } from "../messages/receive";
import { unlessMissing } from "../missing";
import { notePeerDeletion, type PeerDeletionNotice } from "../relationships/peer-deletion";
import { peerOf, receiveRelationship } from "../relationships/receive";
import { catchUp, RESTORED } from "../restored/catch-up";
import { markExhausted } from "../templates/exhausted";
import type { Handler, Payload, PreparedEvent } from "./handler";
import { relationshipsById } from "../lookups";

const messageReceived: Handler = {
  about: "Message",
  idField: "id",
  prefetch: "messages",
  async prepare(ctx, id, _payload, { messages }) {
    const message = messages.get(id) ?? (await ctx.backbone.getMessage(id));
    const files = await Promise.all(
      message.attachments.map((file) => unlessMissing(ctx.backbone.getFile(file.id))),
    );
    const attached = files.filter((file) => file !== undefined);
    return {
      peer: message.createdBy,
      sentAt: new Date(message.createdAt),
      apply: (step, followsGap) => receiveMessage(step, message, attached, followsGap),
    };
  },
};

const messageDelivered: Handler = {
  about: "Event",
  idField: "id",
  prefetch: "messages",
  async prepare(ctx, id, _payload, { messages }) {
    const message = messages.get(id) ?? (await ctx.backbone.getMessage(id));
    return { peer: message.recipients[0]?.address, apply: (step) => noteDelivered(step, message) };
  },
};

const relationshipChanged: Handler = {
  about: "Relationship",
  idField: "relationshipId",
  prefetch: "relationships",
  async prepare(ctx, id, _payload, { relationships }) {
    try {
      const state = relationships.get(id) ?? (await ctx.backbone.getRelationship(id));
      return {
        peer: peerOf(state, ctx.identity.address),
        apply: (step) => receiveRelationship(step, state),
      };
    } catch (error) {
      if (isBackboneError(error, "relationshipAlreadyDecomposed")) return undefined;
      throw error;
    }
  },
};

/** One comes with each answer to a personal code. */
const templateExhausted: Handler = {
  about: "Event",
  idField: "relationshipTemplateId",
  prepare: (_ctx, id) => Promise.resolve({ key: id, apply: (step) => markExhausted(step, id) }),
};

const deletionProcessChanged = fetching(
  "deletionProcessId",
  (ctx, id) => ctx.backbone.getIdentityDeletion(id),
  (step, process) =>
    step.emit("transport.identityDeletionProcessStatusChanged", process, { subject: process.id }),
);

const ignored: Handler = {
  about: "Event",
  idField: "id",
  prepare: () => Promise.resolve(undefined),
};

const handlers = new Map<string, Handler>(
  Object.entries({
    MessageReceived: messageReceived,
    MessageDelivered: messageDelivered,
    RelationshipStatusChanged: relationshipChanged,
    RelationshipReactivationRequested: relationshipChanged,
    RelationshipReactivationCompleted: relationshipChanged,
    RelationshipTemplateAllocationsExhausted: templateExhausted,
    FileOwnershipLocked: local("fileId", noteLocked),
    FileOwnershipClaimed: fetching(
      "fileId",
      (ctx, id) => unlessMissing(ctx.backbone.getFile(id)),
      (step, file) => file && noteClaimed(step, file.id, file.owner),
    ),
    PeerToBeDeleted: peerDeletion("PeerToBeDeleted"),
    PeerDeletionCancelled: peerDeletion("PeerDeletionCancelled"),
    PeerDeleted: peerDeletion("PeerDeleted"),
    IdentityDeletionProcessStarted: deletionProcessChanged,
    IdentityDeletionProcessStatusChanged: deletionProcessChanged,
    [RESTORED]: catchUp,
    TokenLocked: ignored,
    PeerFeatureFlagsChanged: ignored,
  }),
);

export function handlerFor(type: string): Handler {
  const unknown = () => {
    throw new PairlineError(
      "error.pairline.sync.unknownEvent",
      `The Backbone sent an event of the unknown type ${type}.`,
    );
  };
  return handlers.get(type) ?? local("id", unknown);
}

/** An event that needs nothing from the Backbone. */
function local(
  idField: keyof Payload,
  apply: (step: Step, id: string, payload: Payload) => Promise<void>,
): Handler {
  return {
    about: "Event",
    idField,
    prepare: (_ctx, id, payload) => Promise.resolve({ apply: (step) => apply(step, id, payload) }),
  };
}

function fetching<T>(
  idField: keyof Payload,
  fetch: (ctx: Context, id: string) => Promise<T>,
  apply: (step: Step, fetched: T) => Promise<void> | void,
): Handler {
  async function prepare(ctx: Context, id: string): Promise<PreparedEvent> {
    const fetched = await fetch(ctx, id);
    return { apply: async (step) => apply(step, fetched) };
  }
  return { about: "Event", idField, prepare };
}

function peerDeletion(notice: PeerDeletionNotice): Handler {
  async function prepare(
    ctx: Context,
    id: string,
    { deletionDate }: Payload,
  ): Promise<PreparedEvent> {
    const [known] = await relationshipsById(ctx, [id]);
    return { peer: known?.peer, apply: (step) => notePeerDeletion(step, notice, id, deletionDate) };
  }
  return { about: "Event", idField: "relationshipId", prepare };
}

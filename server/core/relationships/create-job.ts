import type { CreationContent } from "@/protocol/content/carriers";
import { toWire } from "@/protocol/content/json-mapping";
import type { BackboneRelationshipState } from "@/protocol/backbone-client/responses";
import type { PeerIdentity } from "@/protocol/crypto/identity";
import type { HandshakeKeys } from "@/protocol/crypto/key-agreement";
import { sealCreation } from "@/protocol/crypto/relationship-creation";
import { forgetPeerAttributes } from "../attributes/peer";
import { withId, type ReadContext } from "../context";
import { TransientError } from "../retry";
import type { Relationship } from "../object-schemas";
import type { Intent, Job, JobKind } from "../outbox/jobs";
import { abandonResponse, completeIncoming } from "../requests/responded";
import type { PeerTemplateSecrets, TemplateRow } from "../templates/get";
import { findChannel, presentRelationship } from "./get";
import { nameContact } from "./name";
import { announce, newRelationshipRow } from "./state";
import { relationshipError } from "./transitions";
import { BackboneError, isBackboneError } from "@/protocol/backbone-client/errors";
import { earlierRelationshipRemains } from "./reasons";
import { unlessMissing } from "../missing";

export interface Creation {
  templateId: string;
  templator: PeerIdentity;
  content: CreationContent;
  creationContent: string;
  handshakeKeys: HandshakeKeys;
  /** The incoming Request that is answered by it, unless the integrator completes that by hand. */
  completes?: string;
}

export function planCreation(
  scope: ReadContext,
  template: TemplateRow,
  content: CreationContent,
  completes?: string,
): Intent<Creation> {
  const { templator, templatePublicKey } = scope.vault.open<PeerTemplateSecrets>(
    template.sealedSecrets,
  );
  const sealed = sealCreation(
    scope.identity,
    { id: template.id, templatePublicKey },
    toWire(content),
  );
  const payload = { templateId: template.id, templator, content, ...sealed, completes };
  return { subject: template.id, peer: templator.address, payload };
}

export const createRelationshipJob: JobKind<Creation, BackboneRelationshipState, Relationship> = {
  name: "createRelationship",

  call: (ctx, { templateId, creationContent }) =>
    ctx.backbone
      .createRelationship({ relationshipTemplateId: templateId, creationContent })
      .catch((error: unknown) => {
        if (!isBackboneError(error, "relationshipToTargetAlreadyExists")) throw error;
        const { code, outcome, status } = error;
        throw new BackboneError(code, earlierRelationshipRemains, {
          outcome,
          status,
          cause: error,
        });
      }),

  // The Backbone tells that a Relationship exists, but not its id. That comes with the templator's
  // decision, and `receiveRelationship` then takes the keys from this Job.
  async reconcile(ctx, { templator }) {
    const { code } =
      (await unlessMissing(ctx.backbone.canCreateRelationship(templator.address))) ?? {};
    if (!code?.endsWith(".relationshipToTargetAlreadyExists")) return undefined;
    if (await findChannel(ctx, templator.address)) return undefined;
    throw new TransientError(
      "The Relationship has reached the Backbone, and appears once the peer has decided on it.",
    );
  },

  async record(step, { templator, content, handshakeKeys, completes }, state) {
    const row = newRelationshipRow(step, state, { peer: templator, content, keys: handshakeKeys });
    // The Backbone has allowed a new one, so one that we still take for live has ended.
    const ended = await findChannel(step, row.peer);
    if (ended)
      await step.db.update("Relationship", { ...withId(step, ended.id), isSuperseded: true });
    await step.db.insert("Relationship", [row]);
    await nameContact(step, row.peer);
    announce(step, "transport.relationshipChanged", row);
    if (completes)
      await completeIncoming(
        step,
        completes,
        { type: "Relationship", reference: row.id },
        row.createdAt,
      );
    return presentRelationship(row);
  },

  async abandon(step, { templator, completes }, error) {
    if (!(await findChannel(step, templator.address))) {
      await forgetPeerAttributes(step, templator.address, { announce: true });
    }
    if (completes) await abandonResponse(step, completes, error);
  },
};

/** The creation that is under way with this peer. There is at most one. */
export function findCreationJob({ db, identity }: ReadContext, peer: string): Promise<Job | null> {
  return db.job.findFirst({
    where: { identityId: identity.id, peer, kind: createRelationshipJob.name },
  });
}

export async function assertNoCreationUnderWay(scope: ReadContext, peer: string): Promise<void> {
  if (!(await findCreationJob(scope, peer))) return;
  throw relationshipError(
    "relationshipCurrentlyExists",
    `A Relationship with ${peer} is already being created.`,
  );
}

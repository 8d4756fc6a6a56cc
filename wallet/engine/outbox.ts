import type { RelationshipAction } from "@/protocol/backbone-client/client";
import type { Delivery } from "./api";
import { saveCopy } from "./copy";
import type { Engine } from "./engine";
import { isTransient, problemOf } from "./failures";
import { settle } from "./jobs";
import { clientOf, ensureRegistered, sessionOf } from "./registration";
import { withLogin } from "./standing";
import { contactOf, type Job, type State } from "./state";
import { walletCall } from "./wallet-calls";

const STEPS_TO_END: Record<string, RelationshipAction[]> = {
  Pending: ["Revoke", "Decompose"],
  Active: ["Terminate", "Decompose"],
};

/** Changes the wallet, then tries to send the jobs that the change has queued. */
export async function changeAndSend(
  engine: Engine,
  change: (state: State) => void | Promise<void>,
): Promise<Delivery> {
  const queued = await engine.update(async (state) => {
    const earlier = new Set(state.outbox.map(({ id }) => id));
    await change(state);
    return state.outbox.map(({ id }) => id).filter((id) => !earlier.has(id));
  });
  await tryToFlush(engine);
  return engine.state.outbox.some(({ id }) => queued.includes(id)) ? "waiting" : "sent";
}

/** What cannot be sent now stays in the outbox, so only a wallet that is gone is an error. */
export async function tryToFlush(engine: Engine): Promise<void> {
  await withLogin(engine, () => flush(engine)).catch((error: unknown) => {
    if (problemOf(error).kind === "walletGone") throw error;
  });
}

/**
 * Sends what waits. The Backbone recognises a call that it has had before, so a lost answer, or
 * a second tab that does the same, sends nothing twice.
 */
export function flush(engine: Engine): Promise<void> {
  return engine.inTurn("outbox", async () => {
    // Whatever leaves must be in the copy first, or a recovered wallet could repeat its nonce.
    const { outbox } = await saveCopy(engine);
    const held = new Map<string, unknown>();
    for (const job of outbox) {
      if (held.has(job.contact)) continue;
      try {
        await attempt(engine, job);
      } catch (error) {
        // One contact who fetches nothing must not hold up the others.
        if (!engine.isOnline) throw error;
        held.set(job.contact, error);
      }
    }
    for (const error of held.values()) throw error;
    await saveCopy(engine);
  });
}

async function attempt(engine: Engine, job: Job): Promise<void> {
  let relationshipId: string | void;
  const finish = (work: (state: State) => void) =>
    engine.update((state) => state.outbox.some(({ id }) => id === job.id) && work(state));

  if (job.kind === "message" && !job.sealed) {
    if (contactOf(engine.state, job.contact)?.status === "pending") return;
    return void (await finish((state) => settle(state, job, { kind: "contactEnded" })));
  }
  try {
    relationshipId = await perform(engine, job);
  } catch (error) {
    if (isTransient(error)) throw error;
    return void (await finish((state) => settle(state, job, problemOf(error))));
  }
  await finish((state) => {
    const contact = contactOf(state, job.contact);
    if (contact && relationshipId) contact.relationshipId = relationshipId;
    // The Backbone announces a change only to the side that did not make it.
    if (job.kind === "resume") state.inbox.push({ kind: "relationship", id: job.id });
    settle(state, job);
  });
}

/** Gives the id of the Relationship, if it has created one. */
async function perform(engine: Engine, job: Job): Promise<string | void> {
  switch (job.kind) {
    case "apply": {
      const { templateId: relationshipTemplateId, password, creationContent } = job;
      await ensureRegistered(engine, job);
      const json = { relationshipTemplateId, password, creationContent };
      return (await walletCall(sessionOf(engine), "POST /Relationships", json)).id;
    }
    case "message":
      if (job.sealed) await clientOf(engine).sendMessage(job.sealed);
      return;
    case "resume":
      await clientOf(engine).changeRelationship(job.relationshipId, "Reactivate/Accept");
      return;
    case "end":
      return endRelationship(engine, job.relationshipId);
    case "deleteFile":
      return clientOf(engine).deleteFile(job.fileId);
  }
}

/** If the other side changes the status between two calls, it starts again from the new one. */
async function endRelationship(engine: Engine, id: string, lastStatus?: string): Promise<void> {
  const client = clientOf(engine);
  const [relationship] = await client.getRelationships([id]);
  if (!relationship || relationship.status === lastStatus) return;
  try {
    for (const action of STEPS_TO_END[relationship.status] ?? ["Decompose"]) {
      await client.changeRelationship(id, action);
    }
  } catch (error) {
    if (isTransient(error)) throw error;
    await endRelationship(engine, id, relationship.status);
  }
}

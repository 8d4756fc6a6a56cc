import { isBackboneError } from "@/protocol/backbone-client/errors";
import type { ExternalEvent } from "@/protocol/backbone-client/responses";
import { findDueDeletion, removeAttribute } from "./attributes";
import { saveCopy } from "./copy";
import type { Engine } from "./engine";
import { isTransient, problemOf } from "./failures";
import { describeIfReadable } from "./files";
import { flush } from "./outbox";
import { fetchMessage } from "./receive-message";
import { refreshContacts } from "./receive-relationship";
import { clientOf } from "./registration";
import { type Arrival, contactOf, isLive, type State } from "./state";

/** A Message that cannot be read is tried once a day, as a newer wallet may understand it. */
const RETRY_UNREADABLE_MS = 24 * 3_600_000;

export async function sync(engine: Engine): Promise<void> {
  if ((await engine.read()).end) return;
  // A contact who takes no more Messages must not keep the news away. The last flush reports it.
  await flush(engine).catch((error: unknown) => {
    if (!engine.isOnline) throw error;
  });
  if (engine.session()) await engine.inTurn("inbox", () => receive(engine));
  if (findDueDeletion(engine.state)) await engine.update(removeDue);
  await flush(engine);
}

async function receive(engine: Engine): Promise<void> {
  const client = clientOf(engine);
  for (let isMore = true; isMore;) {
    const run = await client.startSyncRun();
    if (!run) break;
    try {
      const events = await client.getExternalEvents(run.id);
      await engine.update((state) => noteEvents(state, events));
      // The Backbone forgets an event once it is acknowledged, so the copy must know of it first.
      await saveCopy(engine);
      const results = events.map(({ id }) => ({ externalEventId: id }));
      isMore = (await client.finishSyncRun(run.id, results)).newUnsyncedExternalEventsExist;
    } catch (error) {
      // Another tab has finished this run.
      if (
        !["syncRunAlreadyFinalized", "recordNotFound"].some((code) => isBackboneError(error, code))
      )
        throw error;
    }
  }

  await refreshContacts(engine);
  for (const arrival of (await engine.read()).inbox) {
    if (Date.now() - (arrival.unreadableAt ?? 0) > RETRY_UNREADABLE_MS)
      await takeIn(engine, arrival);
  }
}

function noteEvents({ inbox }: State, events: ExternalEvent[]): void {
  for (const { id: eventId, type, payload } of events) {
    const arrival: Arrival | undefined =
      type === "MessageReceived" && payload.id
        ? { kind: "message", id: payload.id }
        : payload.relationshipId
          ? { kind: "relationship", id: eventId }
          : undefined;
    if (arrival && !inbox.some(({ id }) => id === arrival.id)) inbox.push(arrival);
  }
}

async function takeIn(engine: Engine, arrival: Arrival): Promise<void> {
  if (arrival.kind === "relationship") return;
  const remove = (state: State) =>
    void (state.inbox = state.inbox.filter(({ id }) => id !== arrival.id));
  try {
    const apply = await (arrival.kind === "document"
      ? fetchDocument(engine, arrival)
      : fetchMessage(engine, arrival.id));
    await engine.update(async (state) => {
      await apply(state);
      remove(state);
    });
  } catch (error) {
    if (isTransient(error)) throw error;
    // Its event has overtaken that of the acceptance.
    if (problemOf(error).kind === "contactPending") return;
    await engine.update((state) => {
      const kept = state.inbox.find(({ id }) => id === arrival.id);
      if (isBackboneError(error, "recordNotFound")) remove(state);
      else if (kept) kept.unreadableAt = Date.now();
    });
  }
}

async function fetchDocument(
  engine: Engine,
  { id, reference, contact }: Arrival & { kind: "document" },
) {
  const file = await describeIfReadable(engine, reference);
  return (state: State) => {
    const isKnown = state.documents.some((document) => document.reference === reference);
    if (!file || isKnown || !isLive(contactOf(state, contact))) return;
    state.documents.push({
      ...file,
      id,
      contact,
      receivedAt: new Date().toISOString(),
      isNew: true,
    });
  };
}

function removeDue(state: State): void {
  for (let row = findDueDeletion(state); row; row = findDueDeletion(state))
    removeAttribute(state, row);
}

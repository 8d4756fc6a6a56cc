import type { Attribute } from "@/protocol/content/attributes";
import { type Decision, decisionSchema } from "@/protocol/content/decisions";
import { fileReferenceIn } from "@/protocol/content/file-reference";
import { flattenItems, isGroup } from "@/protocol/content/item-tree";
import { parse } from "@/protocol/content/parse";
import { validationErrors } from "@/protocol/content/validation";
import {
  applyDecision,
  checkDecision,
  prepareDecision,
  type Verdict,
} from "@/protocol/request-items/decide";
import type { Delivery } from "./api";
import { commitUnit, openUnit } from "./attributes";
import type { Engine } from "./engine";
import { invalid, problemOf } from "./failures";
import { dropChosen, upload } from "./files";
import { type LookedAt, lookedAtKey } from "./look";
import { tryToFlush } from "./outbox";
import { partyOf } from "./party";
import { isCodeDead, type Problem, WalletError } from "./problems";
import { recordAnswer } from "./record-answer";
import { clientOf, ensureIdentity, ensureRegistered, sessionOf } from "./registration";
import { forgetSharing } from "./standing";
import {
  contactOf,
  hasExpired,
  isApplication,
  isBarred,
  isLive,
  removeRequests,
  type State,
  type StoredRequest,
} from "./state";
import { walletCall } from "./wallet-calls";

export function answer(engine: Engine, id: string, decision: Decision): Promise<Delivery> {
  return decide(engine, id, "accept", () => parse(decisionSchema, decision));
}

export function decline(engine: Engine, id: string): Promise<Delivery> {
  const no = { accept: false } as const;
  return decide(engine, id, "reject", ({ content }) => ({
    items: content.items.map((entry) =>
      isGroup(entry) ? { items: entry.items.map(() => no) } : no,
    ),
  }));
}

const findRequest = ({ requests }: State, id: string) =>
  requests.find((request) => request.id === id);
const isDecided = (request?: StoredRequest) => request?.response !== undefined;

async function decide(
  engine: Engine,
  id: string,
  verdict: Verdict,
  decisionFor: (request: StoredRequest) => Decision,
): Promise<Delivery> {
  await engine.inTurn("decision", async () => {
    const stored = findRequest(await engine.read(), id);
    if (isDecided(stored)) return;
    const lookedAt = await engine.store.getScratch<LookedAt>(lookedAtKey(id));
    const request = lookedAt?.request ?? stored;
    if (!request) throw new WalletError({ kind: "requestClosed" });

    // There is nobody to tell, or no way to tell them.
    if (verdict === "reject" && (isApplication(request) || isCodeDead(stored?.problem))) {
      if (stored) await engine.update((state) => removeRequests(state, (other) => other.id === id));
      return;
    }
    try {
      assertAnswerable(engine.state, request);
      if (lookedAt) await ensureIdentity(engine, lookedAt.addressHost);
      await storeDecision(engine, request, decisionFor(request), verdict);
    } catch (error) {
      await keepIfCodeIsDead(engine, request, problemOf(error));
      throw error;
    }
  });

  await tryToFlush(engine);
  const { status, problem, response } = findRequest(await engine.read(), id) ?? {};
  if (problem) throw new WalletError(problem);
  const isContrary = response && (response.result === "Accepted") !== (verdict === "accept");
  if (isContrary) throw new WalletError({ kind: "requestClosed" });
  return status === "waiting" ? "waiting" : "sent";
}

/** Lists the form as not sent, just as when the code dies while an answer waits. */
async function keepIfCodeIsDead(engine: Engine, request: StoredRequest, problem: Problem) {
  if (!isCodeDead(problem)) return;
  await engine.update((state) => {
    if (isDecided(findRequest(state, request.id))) return;
    removeRequests(state, ({ id }) => id === request.id);
    state.requests.push({ ...request, status: "failed", problem });
  });
}

function assertAnswerable(state: State, request: StoredRequest): void {
  const { source } = request;
  const contact = contactOf(state, request.sender.address);
  const isFirstContact = isApplication(request);
  if (isBarred(contact) || (!isFirstContact && !isLive(contact)))
    throw new WalletError({ kind: "contactEnded" });
  // Another of the sender's codes was answered since this one was opened.
  if (isFirstContact && isLive(contact)) throw new WalletError({ kind: "requestClosed" });
  if (hasExpired(request)) {
    throw new WalletError({ kind: "templateId" in source ? "codeExpired" : "requestClosed" });
  }
}

/** Only Files, the Backbone's own tags and a contact's code need a connection before this is stored. */
async function storeDecision(
  engine: Engine,
  request: StoredRequest,
  decision: Decision,
  verdict: Verdict,
) {
  const { source } = request;
  const asked = { id: request.requestId, peer: request.sender.address, content: request.content };
  const connect = async () => {
    if ("templateId" in source) await ensureRegistered(engine, source);
    return clientOf(engine);
  };
  if (isApplication(request) && contactOf(engine.state, asked.peer)) {
    // An earlier Relationship's Attributes would stand in the way of the new one's.
    await engine.update((state) => {
      if (!isLive(contactOf(state, asked.peer))) forgetSharing(state, asked.peer);
    });
  }
  const party = partyOf(engine, connect);
  const errors = validationErrors(await checkDecision(party, asked, decision, verdict));
  if (errors.length > 0) throw invalid(errors);

  const chosen = [];
  for (const { value } of newAttributesIn(decision)) {
    const reference = fileReferenceIn(value);
    if (!reference) continue;
    await connect();
    Object.assign(value, { value: (await upload(engine, reference)).reference });
    chosen.push(reference);
  }
  if ("templateId" in source && !source.isFirstContact) {
    await walletCall(
      sessionOf(engine),
      "PUT /Codes/:id/Use",
      { password: source.password },
      source.templateId,
    );
  }
  const prepared = await prepareDecision(party, asked, decision);

  await engine.update(async (state) => {
    if (isDecided(findRequest(state, request.id))) return;
    assertAnswerable(state, request);
    const { unit, items } = await applyDecision(
      (occasion) => openUnit(state, occasion),
      asked,
      decision,
      prepared,
      verdict,
    );
    const result = verdict === "accept" ? "Accepted" : "Rejected";
    commitUnit(state, unit);
    recordAnswer(state, request, { "@type": "Response", requestId: asked.id, result, items });
  });
  // A first answer can still be refused, and is then given again from the same draft.
  if (!isApplication(request)) await dropChosen(engine, chosen);
}

function newAttributesIn(decision: Decision): Attribute[] {
  return flattenItems(decision).flatMap(
    ({ item }) => (item.accept && (item.newAttribute ?? item.attribute)) || [],
  );
}

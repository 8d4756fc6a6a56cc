import { generateId } from "@/protocol/crypto/ids";
import { formatReference, type Reference } from "@/protocol/crypto/reference";
import type { CodeView } from "./api";
import type { Engine } from "./engine";
import { problemOf } from "./failures";
import { openCode, type OpenedCode, readCode } from "./open-code";
import { WalletError } from "./problems";
import { displayNameIn, profileIn, withoutProfile } from "./sender";
import { presentContact, presentRequest } from "./snapshot";
import { contactOf, isBarred, isLive, type State, type StoredRequest } from "./state";

/** For this long, a code shows its answer. So a reload after Send never offers the form again. */
const JUST_ANSWERED_MS = 3_600_000;

/** A form that was looked at. It joins the wallet only once it is answered. */
export interface LookedAt {
  request: StoredRequest;
  addressHost: string;
}

export const lookedAtKey = (id: string) => `form ${id}`;

export const LAST_LOOK = "last form";

/** `refresh` fetches the news. What a contact's code leads to depends on how that contact stands. */
export async function look(
  engine: Engine,
  text: string,
  pin: string | undefined,
  refresh: () => Promise<unknown>,
): Promise<CodeView> {
  const reference = readCode(text);
  let state = await engine.read();
  if (state.end) throw new WalletError({ kind: "walletGone" });

  let code: OpenedCode;
  try {
    code = await openCode(engine, reference, pin);
  } catch (error) {
    // An answer stays in view when its code has expired since, or the connection is lost.
    const answered = lastAnswerTo(state, reference.id);
    if (answered) return { kind: "form", request: presentRequest(state, answered) };
    throw problemOf(error).kind === "codeWithdrawn"
      ? (fromElsewhere(engine, reference) ?? error)
      : error;
  }

  if (contactOf(state, code.sender) && engine.isOnline)
    state = await refresh().then(() => engine.read());
  const contact = contactOf(state, code.sender);
  const answered = lastAnswerTo(state, code.templateId);
  const canAnswerAgain = contact?.status === "active" && code.content.onExistingRelationship;
  if (answered && (!canAnswerAgain || isRecent(answered))) {
    return { kind: "form", request: presentRequest(state, answered) };
  }
  if (isBarred(contact)) throw new WalletError({ kind: "contactEnded" });
  if (contact?.status === "pending" && code.content.onExistingRelationship)
    throw new WalletError({ kind: "contactPending" });
  if (contact && isLive(contact) && !canAnswerAgain)
    return { kind: "known", contact: presentContact(contact) };

  const request = requestIn(state, code);
  if (presentRequest(state, request).status === "expired")
    throw new WalletError({ kind: "codeExpired" });
  const lookedAt: LookedAt = { request, addressHost: code.addressHost };
  await Promise.all(
    [lookedAtKey(request.id), LAST_LOOK].map((key) => engine.store.setScratch(key, lookedAt)),
  );
  return { kind: "form", request: presentRequest(state, request) };
}

function answersTo({ requests }: State, templateId: string): StoredRequest[] {
  return requests.filter(({ id, status }) => id.startsWith(templateId) && status !== "failed");
}

function lastAnswerTo(state: State, templateId: string): StoredRequest | undefined {
  const last = answersTo(state, templateId).at(-1);
  return last && isLive(contactOf(state, last.sender.address)) ? last : undefined;
}

function isRecent({ status, answeredAt = "" }: StoredRequest): boolean {
  return (
    status === "waiting" ||
    (status === "answered" && Date.now() - Date.parse(answeredAt) < JUST_ANSWERED_MS)
  );
}

function requestIn(state: State, code: OpenedCode): StoredRequest {
  const { templateId, password, templatePublicKey, content, sender: address } = code;
  const contact = contactOf(state, address);
  const isFirstContact = contact?.status !== "active";
  const asked = (!isFirstContact && content.onExistingRelationship) || content.onNewRelationship;
  const [expiresAt] = [asked.expiresAt, code.expiresAt].filter(Boolean).sort();
  const earlier = answersTo(state, templateId).length;
  const name = displayNameIn(content.onNewRelationship, address) ?? contact?.name;
  return {
    id: earlier > 0 ? `${templateId}-${earlier + 1}` : templateId,
    requestId: asked.id ?? generateId("REQ"),
    source: { templateId, password, templatePublicKey, isFirstContact },
    sender: { address, ...(name && { name }), ...profileIn(content), ...profileIn(asked) },
    title: content.title,
    content: { ...withoutProfile(asked), expiresAt },
    receivedAt: new Date().toISOString(),
    status: "open",
  };
}

/** Asked only after this Backbone did not know the code, as a Backbone's URL can change. */
function fromElsewhere({ connection }: Engine, reference: Reference): WalletError | undefined {
  const { backboneBaseUrl = "" } = reference;
  if (!/^https?:\/\//i.test(backboneBaseUrl) || backboneBaseUrl === connection.baseUrl)
    return undefined;
  return new WalletError({
    kind: "codeFromElsewhere",
    url: formatReference({ ...reference, backboneBaseUrl }).url,
  });
}

import type { MessageContent } from "@/protocol/content/carriers";
import { toWire } from "@/protocol/content/json-mapping";
import { randomText } from "@/protocol/crypto/ids";
import { sealMessage } from "@/protocol/crypto/message";
import { type Problem, WalletError } from "./problems";
import { presentSender } from "./snapshot";
import { contactOf, isLive, type Job, type State, type StoredContact, type Task } from "./state";

const COUNTER_EPOCH_MS = Date.UTC(2025, 0);
/** Leaves half of the counters, however wrong the clock is. */
const MAX_CLOCK_COUNTER = 2 ** 31;

export function queue(state: State, contact: string, task: Task, id = randomText(20)): void {
  state.outbox.push({ ...task, id, contact });
}

/** To a contact who is still pending, it waits until the acceptance brings the keys. */
export function queueMessage(
  state: State,
  contact: string,
  content: MessageContent,
  { id, attachments = [] }: { id?: string; attachments?: { id: string; key: string }[] } = {},
): void {
  if (!isLive(contactOf(state, contact))) throw new WalletError({ kind: "contactEnded" });
  queue(state, contact, { kind: "message", content, attachments }, id);
  sealWaiting(state);
}

/**
 * A counter is a nonce. It is raised in the write that stores the sealed Message, so no two tabs
 * send the same one. It also keeps up with the clock, for storage that was rolled back.
 */
export function raiseCounter(contact: StoredContact, by = 1): number {
  const seconds = Math.floor((Date.now() - COUNTER_EPOCH_MS) / 1000);
  return (contact.counter = Math.max(contact.counter, Math.min(seconds, MAX_CLOCK_COUNTER)) + by);
}

export function sealWaiting(state: State): void {
  for (const job of state.outbox) {
    const contact = contactOf(state, job.contact);
    if (job.kind !== "message" || job.sealed || !contact?.keys) continue;
    job.sealed = sealMessage({
      content: toWire(job.content),
      createdAt: new Date().toISOString(),
      attachments: job.attachments,
      recipients: [
        { address: contact.address, keys: contact.keys, counter: raiseCounter(contact) },
      ],
    });
  }
}

/** Takes a job out of the outbox, and marks its answer or Mail as sent, or as failed with `problem`. */
export function settle(state: State, job: Job, problem?: Problem): void {
  state.outbox = state.outbox.filter(({ id }) => id !== job.id);
  const mail = state.mails.find(({ id }) => id === job.id);
  if (mail) mail.delivery = problem ? "failed" : "sent";

  const request = state.requests.find(({ id }) => id === job.id);
  if (!request) return;
  if (!problem) {
    request.status = request.response?.result === "Accepted" ? "answered" : "declined";
    return;
  }

  // Nothing of the answer has reached its sender. Own details stay, to be offered again.
  Object.assign(request, { status: "failed", problem, response: undefined, answeredAt: undefined });
  const isKept = (row: { peer: string | null; sourceReference: string | null }) =>
    row.peer !== job.contact || row.sourceReference !== request.requestId;
  state.attributes = state.attributes.filter(isKept);
  state.forwardings = state.forwardings.filter(isKept);
  state.consents = state.consents.filter(({ id }) => !id.startsWith(`${request.id}/`));
  if (job.kind !== "apply") return;
  const contact = contactOf(state, job.contact);
  if (contact) request.sender = presentSender(contact);
  state.contacts = state.contacts.filter(({ address }) => address !== job.contact);
}

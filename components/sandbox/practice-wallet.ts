import { serverFileStore } from "@/components/content/file-store";
import type { useTRPCClient } from "@/components/trpc/client";
import { isUnreachable, problemOf } from "@/components/trpc/problem";
import { toDecision } from "@/components/request-form/decide";
import { localized } from "@/protocol/content/locale";
import type { CodeView, Delivery, WalletSnapshot } from "@/wallet/engine/api";
import { WalletError, type Problem } from "@/wallet/engine/problems";
import type { Operations } from "@/wallet/host";

type Api = ReturnType<typeof useTRPCClient>["wallet"];

/** Where the page keeps the practice person's snapshot. */
interface SnapshotCache extends Pick<Operations, "getSnapshot" | "subscribe"> {
  refresh: () => Promise<void>;
}

/** The wallet's operations for a practice person, whose keys and data are on the server. */
export function practiceWallet(person: string, api: Api, cache: SnapshotCache): Operations {
  const files = serverFileStore(`/console-api/wallet/${encodeURIComponent(person)}`);

  async function call<Result>(pending: Promise<Result>): Promise<Result> {
    const result = await pending.catch((cause: unknown) => {
      throw new WalletError(problemIn(cause), { cause });
    });
    await cache.refresh();
    return result;
  }
  const send = (pending: Promise<unknown>) => call(pending).then((): Delivery => "sent");

  async function describeFile(reference: string) {
    const { filename, filesize } = await files.describe(reference);
    return { reference, filename, size: filesize, mimetype: "application/octet-stream" };
  }

  return {
    getSnapshot: cache.getSnapshot,
    subscribe: cache.subscribe,
    async look(reference, password) {
      const opened = await call(api.open.mutate({ person, reference, password }));
      return viewOf(opened, cache.getSnapshot());
    },
    answer: (id, { items }) => send(api.decide.mutate({ person, id, verdict: "accept", items })),
    async decline(id) {
      const { request } = await api.request.query({ person, id });
      const { items } = toDecision(request.content, []);
      return send(api.decide.mutate({ person, id, verdict: "reject", items }));
    },
    addFile: async (file) => describeFile(await files.attach(file)),
    describeFile,
    readFile: files.read,
    sendMail: ({ contact: to, ...mail }) => send(api.sendMail.mutate({ person, to, ...mail })),
    markSeen: async (id) => void (await call(api.markRead.mutate({ person, id }))),
    changeDetail: (id, value, tell = []) =>
      send(api.changeDetail.mutate({ person, id, value, tell })),
    deleteDetail: (id) => send(api.deleteDetail.mutate({ person, id })),
    askForDeletion: (contact, detailIds) =>
      send(api.askForDeletion.mutate({ person, contact, detailIds })),
    withdrawConsent: (id) => send(api.withdrawConsent.mutate({ person, id })),
    endContact: (contact) => send(api.endContact.mutate({ person, contact })),
    sync: () => call(api.sync.mutate({ person })),
  };
}

/** The server's own words are kept, as they tell a clerk more than a person needs to know. */
function problemIn(error: unknown): Problem {
  if (isUnreachable(error)) return { kind: "offline" };
  const refusal = problemOf(error);
  return refusal
    ? refused(refusal.message, refusal.path)
    : { kind: "unexpected", detail: String(error) };
}

function refused(message: string, path: readonly (string | number)[] = []): Problem {
  return { kind: "invalid", fields: [{ path, message: localized(message, message) }] };
}

function viewOf(
  opened: Awaited<ReturnType<Api["open"]["mutate"]>>,
  { requests, contacts }: WalletSnapshot,
): CodeView {
  const request = requests.find(({ id }) => "requestId" in opened && id === opened.requestId);
  if (request) return { kind: "form", request };
  const contact = contacts.find(({ address }) => "peer" in opened && address === opened.peer);
  if (contact) return { kind: "known", contact };

  if (opened.result === "protected")
    throw new WalletError({ kind: "pinNeeded", digits: opened.digits });
  if (opened.result === "refused") throw new WalletError(refused(opened.reason));
  throw new WalletError({ kind: opened.result === "expired" ? "codeExpired" : "notAForm" });
}

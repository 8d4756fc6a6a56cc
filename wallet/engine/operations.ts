import type { Wallet } from "./api";
import { answer, decline } from "./answer";
import { endContact, markSeen, sendMail } from "./contacts";
import { askForDeletion, changeDetail, deleteDetail, withdrawConsent } from "./details";
import type { Engine } from "./engine";
import { addFile, describeFile, describeKnownFile, readFile } from "./files";
import { LAST_LOOK, type LookedAt } from "./look";
import { createRecoveryCode, deleteWallet, recover } from "./recovery";
import { ensureIdentity, ensureRegistered } from "./registration";
import { sync } from "./sync";

// All that showing a form does not need. open.ts loads it afterwards.

export { keepInSync } from "./background";

type Operation = Exclude<keyof Wallet, "getSnapshot" | "subscribe" | "look" | "close">;

export type Operations = {
  [Name in Operation]: (
    engine: Engine,
    ...input: Parameters<Wallet[Name]>
  ) => ReturnType<Wallet[Name]>;
};

export const operations: Operations = {
  answer,
  decline,
  addFile,
  describeFile: afterRegistering(describeFile),
  readFile: afterRegistering(readFile),
  sendMail,
  markSeen,
  changeDetail,
  deleteDetail,
  askForDeletion,
  withdrawConsent,
  endContact,
  createRecoveryCode,
  recover,
  deleteWallet,
  sync,
};

/** A first form may offer a File, and only a registered wallet can read one. */
function afterRegistering<T>(read: (engine: Engine, reference: string) => Promise<T>) {
  return async (engine: Engine, reference: string) => {
    const needsLogin = !engine.session() && !(await describeKnownFile(engine, reference));
    const lookedAt = needsLogin && (await engine.store.getScratch<LookedAt>(LAST_LOOK));
    if (lookedAt && "templateId" in lookedAt.request.source) {
      await ensureIdentity(engine, lookedAt.addressHost);
      await ensureRegistered(engine, lookedAt.request.source);
    }
    return read(engine, reference);
  };
}

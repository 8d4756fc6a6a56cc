import { PairlineError } from "@/protocol/content/errors";
import { localized } from "@/protocol/content/locale";
import type { Context } from "@/server/core/context";
import { addressKeys, isStopped, setStopped } from "./address-keys";
import { lastNotice, sharedValue } from "./notices";

/** Whether a contact is told by e-mail, and how the last notice fared. Null without an address. */
export async function getNoticeState(ctx: Context, peer: string) {
  const address = await sharedValue(ctx, peer, "EMailAddress");
  if (!address) return null;
  const last = await lastNotice(ctx, peer);
  return {
    address,
    isStopped: await isStopped(ctx, (await addressKeys(ctx)).keyOf(address)),
    last: last && { status: last.status, reason: last.reason, sentAt: last.sentAt?.toISOString() },
  };
}

/** For someone who asks the office, and not the link. */
export async function setNoticesStopped(
  ctx: Context,
  peer: string,
  stopped: boolean,
): Promise<void> {
  const address = await sharedValue(ctx, peer, "EMailAddress");
  if (!address)
    throw new PairlineError(
      "error.pairline.email.noAddress",
      localized(
        "This contact has shared no e-mail address.",
        "Dieser Kontakt hat keine E-Mail-Adresse mitgeteilt.",
      ),
      { status: 409 },
    );
  await setStopped(ctx, (await addressKeys(ctx)).keyOf(address), stopped ? ctx.now() : null);
}

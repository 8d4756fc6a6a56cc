import { isBackboneError } from "@/protocol/backbone-client/errors";
import { type Engine, replaceState } from "./engine";
import { WalletError } from "./problems";
import { contactOf, emptyState, type State } from "./state";
import { walletCall } from "./wallet-calls";

/** Runs `work`. If the Backbone refuses the wallet's login, finds out why and acts on it. */
export async function withLogin<T>(engine: Engine, work: () => Promise<T>): Promise<T> {
  const { identity, device } = await engine.read();
  try {
    return await work();
  } catch (error) {
    if (!identity || !device || !isBackboneError(error, "noAuthGrant")) throw error;
    const { address } = identity;
    const { recoveries } = await walletCall(engine.connection, "POST /Standing", { address });
    // The login is only locked for the moment.
    if (recoveries === device.recoveries) throw error;

    const end = await engine.rewrite((state) => {
      if (state.device?.username === device.username) acceptStanding(state, recoveries);
      return state.end;
    });
    if (!end) return work();
    if (end === "retired") await engine.store.clearScratch();
    throw new WalletError({ kind: "walletGone" });
  }
}

function acceptStanding(state: State, recoveries: number | null): void {
  const { device } = state;
  if (!device) return;
  if (recoveries !== null && recoveries > device.recoveries) {
    replaceState(state, { ...emptyState(), end: "retired" });
  } else if (recoveries !== null || state.contacts.some(({ keys }) => keys)) {
    // Nothing is erased, as a Backbone that was restored from a backup looks the same.
    state.end = "removed";
  } else {
    // The Backbone removes a wallet that nobody accepted. Its next answer registers it again.
    state.device = { password: device.password, recoveries: 0 };
    state.recovery = undefined;
    state.inbox = [];
    for (const { address, relationshipId } of state.contacts)
      if (relationshipId) markRejected(state, address);
  }
}

/** The organisation did not take the first answer, so it holds nothing. */
export function markRejected(state: State, address: string): void {
  const contact = contactOf(state, address);
  if (contact) Object.assign(contact, { status: "rejected", handshakeKeys: undefined });
  forgetSharing(state, address);
  for (const mail of state.mails)
    if (mail.contact === address && mail.delivery === "waiting") mail.delivery = "failed";
}

export function forgetSharing(state: State, address: string): void {
  state.attributes = state.attributes.filter(({ peer }) => peer !== address);
  state.forwardings = state.forwardings.filter(({ peer }) => peer !== address);
  state.consents = state.consents.filter(({ contact }) => contact !== address);
  // What waited for their acceptance can never be sealed.
  state.outbox = state.outbox.filter(
    (job) => job.contact !== address || job.kind !== "message" || job.sealed,
  );
}

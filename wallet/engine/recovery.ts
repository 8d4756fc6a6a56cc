import { isBackboneError } from "@/protocol/backbone-client/errors";
import { generateDevicePassword } from "@/protocol/backbone-client/registration";
import { openCopy, saveCopy, uploadCopy } from "./copy";
import { type Engine, replaceState } from "./engine";
import { problemOf } from "./failures";
import { raiseCounter } from "./jobs";
import { flush, tryToFlush } from "./outbox";
import { WalletError } from "./problems";
import { generateRecoveryCode, recoveryKeys } from "./recovery-code";
import { clientOf } from "./registration";
import { withLogin } from "./standing";
import { emptyState, type State } from "./state";
import { walletCall } from "./wallet-calls";

/** More Messages than the earlier device can have sent while its copy was behind. */
const COUNTER_JUMP = 2 ** 16;

export async function createRecoveryCode(engine: Engine): Promise<string> {
  await flush(engine).catch((error: unknown) => {
    if (!engine.session()) throw error;
  });
  const code = generateRecoveryCode();
  const keys = recoveryKeys(code);
  await engine.inTurn("outbox", async () => {
    // This marks the copy as behind. If the answer is lost, the next save puts the old code back.
    await engine.update(() => undefined);
    await uploadCopy(engine, engine.state, keys);
    await engine.update((state) => void (state.recovery = { ...keys, isSaved: false }));
    await saveCopy(engine).catch(() => undefined);
  });
  return code;
}

export async function recover(engine: Engine, code: string): Promise<void> {
  assertReplaceable(await engine.read());
  const keys = recoveryKeys(code);
  const password = generateDevicePassword();
  const json = { secret: keys.secret, devicePassword: password };
  const { copy, username, recoveries } = await walletCall(
    engine.connection,
    "POST /Recovery",
    json,
  );

  await engine.rewrite((state) => {
    assertReplaceable(state);
    replaceState(state, openCopy(copy, keys));
    state.device = { username, password, recoveries };
    state.recovery = { ...keys, isSaved: false };
    for (const contact of state.contacts) raiseCounter(contact, COUNTER_JUMP);
  });
  await tryToFlush(engine);
}

function assertReplaceable({ end, contacts }: State): void {
  if (!end && contacts.length > 0) throw new WalletError({ kind: "walletExists" });
}

/**
 * The Backbone drops the copy at once. It keeps the rest for its grace period, in which contacts
 * can still fetch the last Messages, such as a Request to delete.
 */
export async function deleteWallet(engine: Engine): Promise<void> {
  await withLogin(engine, async () => {
    if (!engine.session()) return;
    await tryToFlush(engine);
    if (engine.session()) await clientOf(engine).startIdentityDeletion();
  }).catch((error: unknown) => {
    const isDone = isBackboneError(error, "onlyOneActiveDeletionProcessAllowed");
    if (!isDone && problemOf(error).kind !== "walletGone") throw error;
  });
  await engine.rewrite((state) => replaceState(state, emptyState()));
  await engine.store.clearScratch();
}

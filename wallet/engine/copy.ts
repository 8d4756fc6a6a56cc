import { MAX_COPY_BYTES } from "@/protocol/content/conventions";
import { cipherSchema, decrypt, encrypt } from "@/protocol/crypto/cipher";
import { fromUtf8, pack, toUtf8, unpack } from "@/protocol/crypto/encoding";
import type { Engine } from "./engine";
import { isTransient } from "./failures";
import { WalletError } from "./problems";
import { sessionOf } from "./registration";
import type { RecoveryKeys, State } from "./state";
import { walletCall } from "./wallet-calls";

// The encrypted copy on the Backbone. See docs/protocol.md#recovery.

const SUBJECT = "copy of the wallet";

/** Brings the copy up to date if there is one, and gives the state that it then holds. */
export async function saveCopy(engine: Engine): Promise<State> {
  const state = await engine.read();
  if (!state.recovery || state.recovery.isSaved) return state;
  try {
    await uploadCopy(engine, state, state.recovery);
  } catch (error) {
    // A wallet that has outgrown its copy goes on working, and shows the copy as behind.
    if (isTransient(error)) throw error;
    return state;
  }
  await engine.rewrite((latest) => {
    if (latest.recovery && latest.revision === state.revision) latest.recovery.isSaved = true;
  });
  return state;
}

export async function uploadCopy(
  engine: Engine,
  state: State,
  { secret, key }: RecoveryKeys,
): Promise<void> {
  const shared: State = { ...state, device: undefined, recovery: undefined };
  const copy = pack(encrypt(key, toUtf8(JSON.stringify(shared))));
  if ((copy.length * 3) / 4 > MAX_COPY_BYTES) throw new WalletError({ kind: "quotaExhausted" });
  await walletCall(sessionOf(engine), "PUT /Copy", { secret, revision: state.revision, copy });
}

/** Only this wallet could have sealed it, so its content needs no checks. */
export function openCopy(copy: string, { key }: RecoveryKeys): State {
  const state = JSON.parse(
    fromUtf8(decrypt(key, unpack(cipherSchema, copy, SUBJECT), SUBJECT)),
  ) as State;
  for (const row of state.attributes) row.createdAt = new Date(row.createdAt);
  for (const row of state.forwardings) row.sharedAt = new Date(row.sharedAt);
  for (const row of [...state.attributes, ...state.forwardings])
    row.deletionDate &&= new Date(row.deletionDate);
  return state;
}

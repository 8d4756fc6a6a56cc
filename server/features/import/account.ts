import { z } from "zod";
import { PairlineError } from "@/protocol/content/errors";
import { isAddressOf } from "@/protocol/crypto/address";
import { cipherSchema } from "@/protocol/crypto/cipher";
import { publicKeySchema, secretKeySchema } from "@/protocol/crypto/keys";
import { moment } from "./documents";
import { openSecret, privateKeySchema } from "./secrets";
import { count, damaged, readAll, readDocument, readMap, refusal, version6 } from "./source";
import type { Source } from "./source";

const accountInfoSchema = z.object({
  identity: z.object({ address: z.string(), publicKey: publicKeySchema }),
  device: z.object({ publicKey: publicKeySchema, createdAt: moment }),
  baseKey: secretKeySchema,
});

const credentialsSchema = z.object({ id: z.string(), username: z.string(), password: z.string() });

export type Account = Awaited<ReturnType<typeof readAccount>>;

/** The Identity with its keys and its Backbone login, if it is one that Pairline can take over. */
export async function readAccount(source: Source) {
  await assertSupported(source);
  const info = await readMap(source, "AccountInfo");
  const { identity, device, baseKey } = readDocument(accountInfoSchema, info, "AccountInfo");
  if (!isAddressOf(identity.publicKey, identity.address))
    throw damaged("AccountInfo", "has an address that does not belong to its key");

  const deviceSecrets = await readMap(source, "DeviceSecrets");
  function open<T>(name: string, schema: z.ZodType<T>): T {
    const where = `${name} in DeviceSecrets`;
    const { cipher } = readDocument(z.object({ cipher: cipherSchema }), deviceSecrets[name], where);
    try {
      return openSecret(schema, cipher, { masterKey: baseKey, subkeyId: 1, context: "DEVICE01" });
    } catch (cause) {
      throw cause instanceof PairlineError ? damaged(where, "cannot be decrypted", cause) : cause;
    }
  }

  const { id: deviceId, username, password } = open("device_credentials", credentialsSchema);
  return {
    address: identity.address,
    createdAt: new Date(device.createdAt),
    lastSyncAt: await readLastSync(source),
    /** Opens the collection `Secrets`. */
    sharedKey: open("shared_basekey", secretKeySchema),
    /** In the form of `Identity.sealedSecrets`. */
    secrets: {
      identityKeys: {
        publicKey: identity.publicKey,
        secretKey: open("identity_signature", privateKeySchema),
      },
      deviceKeys: {
        publicKey: device.publicKey,
        secretKey: open("device_signature", privateKeySchema),
      },
      deviceId,
      username,
      password,
    },
  };
}

export async function readLastSync(source: Source): Promise<Date | null> {
  const time = moment.safeParse((await readMap(source, "SyncInfo"))["SyncTime-Everything"]).data;
  return time ? new Date(time) : null;
}

async function assertSupported(source: Source): Promise<void> {
  // The schema's version went from 2 in Connector 6 back to 1 in Connector 7.
  const version = (await readAll(source, "meta")).find(
    ({ id }) => id === "databaseSchema",
  )?.version;
  if (version === 2) throw version6();
  if (version === undefined) throw damaged("meta", "does not name the schema's version");
  if (version !== 1) {
    const message = `The source's schema has the version ${JSON.stringify(version)}, and Pairline knows only 1.`;
    throw refusal("unsupported", message);
  }

  const { localDatawalletModificationIndex: index } = await readMap(source, "SyncInfo");
  const hasOtherDevices =
    (typeof index === "number" && index > -1) ||
    (await count(source, "Devices")) > 1 ||
    (await count(source, "UnpushedDatawalletModifications")) > 0;
  if (hasOtherDevices) {
    const message =
      "This Identity has further devices or uses the datawallet, which Pairline would not keep up to date.";
    throw refusal("unsupported", message);
  }

  const deletions = await readAll(source, "IdentityDeletionProcess");
  if (deletions.some(({ status }) => status === "Active")) {
    const message = "This Identity is being deleted. Cancel that in the official Connector first.";
    throw refusal("unsupported", message);
  }
}

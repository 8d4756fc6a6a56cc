import { z } from "zod";
import { randomText } from "@/protocol/crypto/ids";
import { type Caller, type Step, write } from "@/server/backbone/context";
import { forbidden, invalid } from "@/server/backbone/errors";
import { charge, refund } from "@/server/backbone/quota";
import { ok, route } from "@/server/backbone/route";
import { digest, matchesDigest } from "@/server/backbone/secrets";
import { findOwnership, OWNERSHIP_TOKEN_LENGTH } from "./files";

type Ownership = Awaited<ReturnType<typeof findOwnership>>;

const tokenSchema = z.object({ ownershipToken: z.string().length(OWNERSHIP_TOKEN_LENGTH) });

export const fileOwnershipRoutes = [
  route("POST /api/v2/Files/:id/ValidateOwnershipToken", async ({ backbone, caller, id, json }) => {
    const { ownershipToken } = await json(tokenSchema);
    return write(backbone, async (step) =>
      ok({ isValid: await tryToken(step, await unexpired(step, id), caller, ownershipToken) }),
    );
  }),

  route("PATCH /api/v2/Files/:id/ClaimOwnership", async ({ backbone, caller, id, json }) => {
    const { ownershipToken } = await json(tokenSchema);
    // A wrong token is refused only after the commit, as its lock must stay.
    const claimed = await write(backbone, async (step) => {
      const file = await unexpired(step, id);
      if (file.owner === caller.address) {
        throw invalid("file.cannotClaimOwnershipOfOwnFile", "This File is yours already.");
      }
      if (!(await tryToken(step, file, caller, ownershipToken))) return undefined;
      await refund(step, file.owner, file.size);
      step.notify(file.owner, { type: "FileOwnershipClaimed", payload: { fileId: id } });
      const size = await charge(step, caller.address, file.size);
      return renewToken(step, id, { owner: caller.address, size });
    });
    if (!claimed)
      throw forbidden("The ownership token is wrong, or the File's ownership is locked.");
    return ok(claimed);
  }),

  route("PATCH /api/v2/Files/:id/RegenerateOwnershipToken", ({ backbone, caller, id }) =>
    write(backbone, async (step) => {
      const { owner } = await unexpired(step, id);
      if (owner !== caller.address)
        throw forbidden("Only its owner may renew a File's ownership token.");
      return ok(await renewToken(step, id));
    }),
  ),
];

function unexpired({ db, now }: Step, id: string): Promise<Ownership> {
  return findOwnership(db, { id, expiresAt: { gt: now } });
}

/** One wrong guess by anyone but the owner locks the ownership until the token is renewed. */
async function tryToken(
  step: Step,
  file: Ownership,
  caller: Caller,
  token: string,
): Promise<boolean> {
  if (file.ownershipIsLocked) return false;
  if (matchesDigest(token, file.ownershipTokenHash)) return true;
  if (file.owner !== caller.address) {
    await step.db.backboneFile.updateMany({
      where: { id: file.id },
      data: { ownershipIsLocked: true },
    });
    step.notify(file.owner, { type: "FileOwnershipLocked", payload: { fileId: file.id } });
  }
  return false;
}

async function renewToken({ db }: Step, id: string, transfer?: { owner: string; size: number }) {
  const newOwnershipToken = randomText(OWNERSHIP_TOKEN_LENGTH);
  await db.backboneFile.updateMany({
    where: { id },
    data: { ...transfer, ownershipTokenHash: digest(newOwnershipToken), ownershipIsLocked: false },
  });
  return { newOwnershipToken };
}

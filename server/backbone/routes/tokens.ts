import type { Row } from "@/server/db/client";
import { generateId } from "@/protocol/crypto/ids";
import { type Caller, type Step, write } from "@/server/backbone/context";
import { forbidden, notFound, Refusal } from "@/server/backbone/errors";
import {
  guardedColumns,
  guardedSchema,
  hasRightPassword,
  isAllocated,
  isMeantFor,
} from "@/server/backbone/password-protection";
import { assertFuture, date } from "@/server/backbone/input";
import { charge, refund } from "@/server/backbone/quota";
import { created, NO_CONTENT, ok, openRoute, route } from "@/server/backbone/route";

type Token = Row<"BackboneToken">;

const PASSWORDS_BEFORE_LOCK = 100;
const tokenSchema = guardedSchema.extend({ expiresAt: date });

export const tokenRoutes = [
  route("POST /api/v2/Tokens", async ({ backbone, caller, json }) => {
    const { expiresAt, ...input } = await json(tokenSchema);
    assertFuture(expiresAt, backbone.now());
    return write(backbone, async (step) => {
      const result = { id: generateId("TOK"), createdAt: step.now };
      const size = await charge(step, caller.address, input.content.length);
      await step.db.insert("BackboneToken", [
        { ...result, ...guardedColumns(caller, input), expiresAt, size },
      ]);
      return created(result);
    });
  }),

  openRoute("GET /api/v2/Tokens/:id", async ({ backbone, caller, id, query }) => {
    // A refusal is thrown only after the commit, as a wrong password must be counted.
    const outcome = await write(backbone, async (step) => {
      const token = await step.db.backboneToken.findFirst({ where: { id } });
      return token ? admit(step, token, caller, query) : notFound("Token");
    });
    if (outcome instanceof Refusal) throw outcome;
    const { createdBy, createdByDevice, createdAt, expiresAt, forIdentity, content } = outcome;
    return ok({ id, createdBy, createdByDevice, createdAt, expiresAt, forIdentity, content });
  }),

  route("DELETE /api/v2/Tokens/:id", ({ backbone, caller, id }) =>
    write(backbone, async (step) => {
      const { db } = step;
      const token = await db.backboneToken.findFirst({ where: { id }, omit: { content: true } });
      if (!token) throw notFound("Token");
      if (token.createdBy !== caller.address)
        throw forbidden("Only its creator may delete a Token.");
      await db.backboneToken.deleteMany({ where: { id } });
      await db.backboneAllocation.deleteMany({ where: { objectId: id } });
      await refund(step, caller.address, token.size);
      return NO_CONTENT;
    }),
  ),
];

async function admit(step: Step, token: Token, caller: Caller | undefined, query: URLSearchParams) {
  const { db, now } = step;
  const { id, createdBy } = token;
  if (caller && (caller.address === createdBy || (await isAllocated(db, id, caller)))) return token;
  if (token.expiresAt <= now || !isMeantFor(token, caller)) return notFound("Token");
  if (token.wrongPasswords >= PASSWORDS_BEFORE_LOCK) return locked();

  if (!hasRightPassword(token, query)) {
    const wrongPasswords = token.wrongPasswords + 1;
    await db.backboneToken.updateMany({ where: { id }, data: { wrongPasswords } });
    if (wrongPasswords < PASSWORDS_BEFORE_LOCK) return notFound("Token");
    step.notify(createdBy, { type: "TokenLocked", payload: { tokenId: id } });
    return locked();
  }
  if (caller) await db.insert("BackboneAllocation", [{ objectId: id, address: caller.address }]);
  return token;
}

function locked(): Refusal {
  const message = `The Token is locked after ${PASSWORDS_BEFORE_LOCK} wrong passwords.`;
  return new Refusal(400, "token.tooManyFailedPasswordAttempts", message);
}

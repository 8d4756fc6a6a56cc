import { randomInt } from "node:crypto";
import { PairlineError } from "@/protocol/content/errors";
import { localized } from "@/protocol/content/locale";
import type { Row, Writer } from "@/server/db/client";
import { fromSet, toSet } from "@/server/db/columns";
import { auditRow } from "./audit";
import type { AuthContext } from "./context";
import { hashToken } from "./tokens";

const CODES = 10;
/** Without the letters and digits that look alike. 16 of them hold 78 bits, so a fast hash is enough. */
const ALPHABET = "23456789abcdefghjkmnpqrstvwxyz";
const GROUPS = 4;
const GROUP_LENGTH = 4;

const hashOf = (code: string) => hashToken(code.toLowerCase().replace(/[\s-]/g, ""));

/** Gives a user new recovery codes, which replace the old ones. Only their hashes are kept. */
export async function issueRecoveryCodes(
  tx: Writer,
  userId: string,
): Promise<{ recoveryCodes: string[] }> {
  const group = () =>
    Array.from({ length: GROUP_LENGTH }, () => ALPHABET[randomInt(ALPHABET.length)]).join("");
  const codes = Array.from({ length: CODES }, () =>
    Array.from({ length: GROUPS }, group).join("-"),
  );
  await tx.user.update({
    where: { id: userId },
    data: { recoveryCodes: toSet(codes.map(hashOf)) },
  });
  return { recoveryCodes: codes };
}

export function isRecoveryCode(code: string): boolean {
  return code.replaceAll("-", "").length === GROUPS * GROUP_LENGTH;
}

export async function spendRecoveryCode(
  access: AuthContext,
  tx: Writer,
  user: Row<"User">,
  code: string,
): Promise<void> {
  const unused = fromSet(user.recoveryCodes);
  const left = unused.filter((hash) => hash !== hashOf(code));
  if (left.length === unused.length) {
    const message = localized(
      "This recovery code is wrong or was used already.",
      "Dieser Notfallcode ist falsch oder schon benutzt.",
    );
    throw new PairlineError("error.pairline.wrongCode", message, { path: ["code"] });
  }
  await tx.user.update({ where: { id: user.id }, data: { recoveryCodes: toSet(left) } });
  await tx.insert("AuditEntry", [
    auditRow(access, { kind: "user", name: user.name }, "session.useRecoveryCode"),
  ]);
}

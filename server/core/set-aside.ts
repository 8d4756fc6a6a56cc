import { PairlineError } from "@/protocol/content/errors";
import { fromWire, type Carrier } from "@/protocol/content/json-mapping";
import type { NewRow } from "@/server/db/client";
import type { Step } from "./context";
import type { SetAside } from "./object-schemas";

/** Keeps what could not be applied or sent, with the reason, where the operator sees it. */
export async function setAside(
  step: Step,
  { kind, subject, peer, content }: Pick<SetAside, "kind" | "subject" | "peer" | "content">,
  error: PairlineError,
): Promise<void> {
  const key = { identityId: step.identity.id, kind, subject };
  if (await step.db.setAside.findUnique({ where: { identityId_kind_subject: key } })) return;

  const row = await step.db.setAside.create({
    data: {
      ...key,
      peer,
      code: error.code,
      reason: error.description,
      content: stringify(content),
      createdAt: step.now(),
    },
  });
  step.emit(
    "pairline.setAside",
    { ...presentSetAside(row), content: undefined },
    { peer, subject },
  );
}

/** A peer's content, or the reason for setting it aside. */
export function readContent<C extends Carrier>(carrier: C, received: unknown) {
  try {
    return fromWire(carrier, received);
  } catch (error) {
    if (error instanceof PairlineError) return error;
    throw error;
  }
}

export function presentSetAside(row: NewRow<"SetAside">): SetAside {
  return {
    kind: row.kind as SetAside["kind"],
    subject: row.subject,
    peer: row.peer ?? undefined,
    code: row.code,
    reason: row.reason,
    content: row.content === null ? undefined : JSON.parse(row.content),
    createdAt: row.createdAt.toISOString(),
  };
}

/** Content may have been refused for being nested deeper than JSON can be written again. */
function stringify(content: unknown): string | undefined {
  try {
    return JSON.stringify(content);
  } catch {
    return undefined;
  }
}

import { z } from "zod";
import { PairlineError } from "@/protocol/content/errors";
import { parse } from "@/protocol/content/parse";
import { parseReference, type Reference, type ReferenceKind } from "@/protocol/crypto/reference";
import { openToken, referenceInToken } from "@/protocol/crypto/token";
import { download, loadSchema, wrongKindOfReference, type LoadInput } from "../references";
import type { Context } from "../context";
import type { Token } from "../object-schemas";
import { keepToken } from "./get";

export const loadTokenSchema = loadSchema.extend({ ephemeral: z.boolean().optional() });

export async function loadToken(
  ctx: Context,
  input: z.output<typeof loadTokenSchema>,
): Promise<Token> {
  const reference = parseReference(input.reference);
  if (reference.kind !== "Token") throw wrongKindOfReference(reference.kind, "Token");

  const { object, access } = await download(ctx, reference, input.password, (id, hash) =>
    ctx.backbone.getToken(id, hash),
  );
  // Any content will do, within the limit on nesting.
  const content = parse(z.unknown(), openToken(object, reference.key));
  return keepToken(ctx, object, { ...access, content }, input.ephemeral ?? false);
}

/** A reference of the wanted kind: the given one, or the one inside the Token that it points to. */
export async function followReference(
  ctx: Context,
  input: LoadInput,
  kind: "RelationshipTemplate" | "File",
): Promise<Reference & { kind: ReferenceKind }> {
  const reference = parseReference(input.reference);
  if (reference.kind === kind) return reference;
  if (reference.kind !== "Token") throw wrongKindOfReference(reference.kind, kind);

  const token = await loadToken(ctx, { ...input, ephemeral: true });
  const inner = referenceInToken(token.content);
  if (inner?.kind === kind) return inner;
  throw new PairlineError(
    "error.runtime.invalidTokenContent",
    `This Token does not lead to a ${kind}.`,
    {
      path: ["reference"],
    },
  );
}

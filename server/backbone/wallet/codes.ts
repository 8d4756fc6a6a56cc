import { randomUUID } from "node:crypto";
import { z } from "zod";
import type { Row } from "@/server/db/client";
import { type Backbone, type Caller, type Step, write } from "../context";
import { Refusal } from "../errors";
import { base64, idOf, parseInput } from "../input";
import { maxBytes } from "../limits";
import { isAllocated, isMeantFor } from "../password-protection";
import { WITHOUT_CONTENTS } from "../relationships";
import { created, ok, type Reply } from "../route";
import {
  createRelationship,
  creationSchema,
  keyToApply,
  presentRelationship,
} from "../routes/relationships";
import { allocate, presentTemplate } from "../routes/templates";
import { templateWith } from "../statements";
import { openWalletRoute, walletRefusal, walletRoute } from "./access";
import { checkPin, type Guarded } from "./pins";

// On the official routes, fetching a template uses it up. Here looking and using are two calls.

type Template = Row<"BackboneTemplate">;
type Code = Guarded & Pick<Template, "expiresAt" | "forIdentity">;

export const pinSchema = z.object({ password: base64(maxBytes.password).nullish() });
const idSchema = z.object({ id: z.union([idOf("RLT"), idOf("TOK")]) });

export const codeRoutes = [
  openWalletRoute("/Codes/:id", async ({ backbone, caller, id, json }) => {
    parseInput(idSchema, { id });
    const { password } = await json(pinSchema);
    const { addressHost } = backbone;
    if (id.startsWith("RLT")) {
      return withLiveCode(backbone, { id, password, caller }, (_step, template) =>
        ok({ ...presentTemplate(template), addressHost }),
      );
    }
    return afterCommit(backbone, id, async (step) => {
      const token = await step.db.backboneToken.findFirst({ where: { id } });
      if (!token) return withdrawn();
      const { createdBy, content } = token;
      const refusal = obstacleTo(step, token, caller) ?? (await checkPin(step, token, password));
      return refusal ?? ok({ createdBy, content, addressHost });
    });
  }),

  // For a contact, whose answer travels as a Message.
  walletRoute("PUT", "/Codes/:id/Use", async ({ backbone, caller, id, json }) =>
    withLiveCode(backbone, { id, caller, ...(await json(pinSchema)) }, async (step, template) => {
      await use(step, template, caller);
      return ok({});
    }),
  ),

  // Uses the code and creates the Relationship in one commit. Repeating it gives the same one.
  walletRoute("POST", "/Relationships", async ({ backbone, caller, json }) => {
    const { password, ...input } = await json(creationSchema.extend(pinSchema.shape));
    const id = input.relationshipTemplateId;
    const where = {
      requestor: caller.address,
      templateId: id,
      creationContent: input.creationContent ?? "",
    };
    return afterCommit(backbone, await keyToApply(backbone, caller, id), async (step) => {
      const repeated = await step.db.backboneRelationship.findFirst({
        where,
        omit: WITHOUT_CONTENTS,
      });
      if (repeated) return created(presentRelationship(repeated));

      const template = await findLiveCode(step, { id, password, caller });
      if (template instanceof Refusal) return template;
      await use(step, template, caller);
      return created(presentRelationship(await createRelationship(step, caller, input)));
    });
  }),
];

interface Attempt {
  id: string;
  password?: string | null;
  caller?: Caller;
}

function withLiveCode(
  backbone: Backbone,
  attempt: Attempt,
  work: (step: Step, template: Template) => Reply | Promise<Reply>,
): Promise<Reply> {
  return afterCommit(backbone, attempt.caller?.address ?? randomUUID(), async (step) => {
    const template = await findLiveCode(step, attempt);
    return template instanceof Refusal ? template : work(step, template);
  });
}

/** Throws a returned refusal only after the commit, as a wrong PIN must be counted. */
export async function afterCommit(
  backbone: Backbone,
  key: string,
  work: (step: Step) => Promise<Reply | Refusal>,
): Promise<Reply> {
  const outcome = await write(backbone, work, key);
  if (outcome instanceof Refusal) throw outcome;
  return outcome;
}

/** The template, if the caller could use it now. */
export async function findLiveCode(
  step: Step,
  { id, password, caller }: Attempt,
): Promise<Template | Refusal> {
  const [template] = await step.db.query(templateWith(id));
  if (!template) return withdrawn();
  const obstacle = obstacleTo(step, template, caller);
  if (obstacle) return obstacle;
  if (caller && (await isAllocated(step.db, id, caller))) return template;
  if (template.allocations >= (template.maxNumberOfAllocations ?? Infinity)) {
    return walletRefusal("codeUsed", "This code has been used as often as its sender allowed.");
  }
  return (await checkPin(step, template, password)) ?? template;
}

function obstacleTo({ now }: Step, code: Code, caller?: Caller): Refusal | undefined {
  if (code.expiresAt && code.expiresAt <= now)
    return walletRefusal("codeExpired", "This code has expired.");
  if (isMeantFor(code, caller)) return undefined;
  return walletRefusal("codeForSomeoneElse", "This code is for another Identity.");
}

function withdrawn(): Refusal {
  return walletRefusal("codeWithdrawn", "This code was withdrawn, or never existed.");
}

async function use(step: Step, template: Template, caller: Caller): Promise<void> {
  if (!(await isAllocated(step.db, template.id, caller))) await allocate(step, template, caller);
}

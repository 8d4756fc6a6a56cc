import type { RelationshipTemplateContent } from "@/protocol/content/carriers";
import { PairlineError } from "@/protocol/content/errors";
import { localized } from "@/protocol/content/locale";
import type { Request } from "@/protocol/content/requests";
import type { Context, ReadContext } from "@/server/core/context";
import type { LocalRequest } from "@/server/core/object-schemas";
import { sendRequest } from "@/server/core/requests/send";
import { isOverdue } from "@/server/core/requests/status";
import { lookup, sql } from "@/server/db/sql";
import { validContent } from "./check";
import type { Form } from "./get";

/** What a form's QR code holds. Known contacts are asked too, unless the form says otherwise. */
export function templateContentOf(
  form: Pick<Form, "content" | "asksKnownContacts">,
): RelationshipTemplateContent {
  const content = validContent(form);
  if (form.asksKnownContacts) content.onExistingRelationship ??= content.onNewRelationship;
  return content;
}

/** What a contact gets when the form is sent to them. */
export function requestOf(form: Pick<Form, "content">): Request {
  const { onNewRelationship, onExistingRelationship } = validContent(form);
  return onExistingRelationship ?? onNewRelationship;
}

/** Whether a contact's Request would expire. The form need not be finished. */
export function hasDeadline({
  onNewRelationship,
  onExistingRelationship,
}: Form["content"]): boolean {
  const request = onExistingRelationship ?? onNewRelationship;
  return typeof request === "object" && request !== null && "expiresAt" in request;
}

// By peer alone, so that the database does not start from the form, which may have 100,000.
const requestsWith = lookup("peer", (identityId, peers: string[]) =>
  sql
    .selectFrom("Request")
    .select(["id", "peer", "formId", "status", "expiresAt"])
    .where("identityId", "=", identityId)
    .where("peer", "in", peers)
    .orderBy("peer")
    .orderBy("seq"),
);

/** The id of this form's Request that the contact has still to answer, or that is on its way to them. */
export async function openRequestOf(
  scope: ReadContext,
  formId: string,
  peer: string,
): Promise<string | undefined> {
  const where = { identityId: scope.identity.id, peer };
  const requests = await requestsWith(scope, [peer]);
  const current = requests.filter((row) => row.formId === formId && !isOverdue(scope, row));
  const open = current.find(({ status }) => status === "Open");
  if (open) return open.id;

  // A Draft whose sending has failed for good stays behind, and has no Job.
  const draft = current.findLast(({ status }) => status === "Draft");
  return draft && (await scope.db.job.count({ where })) > 0 ? draft.id : undefined;
}

/** Sends a form's Request, unless the contact has it open already. */
export function askOnce(
  ctx: Context,
  input: { formId: string; peer: string; content: Request },
): Promise<LocalRequest> {
  const { formId, peer } = input;
  return ctx.database.exclusively(`ask ${formId} ${peer}`, async () => {
    if (!(await openRequestOf(ctx, formId, peer))) return sendRequest(ctx, input);
    throw new PairlineError(
      "error.pairline.forms.alreadyAsked",
      localized(
        "They have this form already, and have not answered yet. Remind them instead.",
        "Die Person hat dieses Formular schon und noch nicht geantwortet. Erinnern Sie sie stattdessen.",
      ),
      { status: 409 },
    );
  });
}

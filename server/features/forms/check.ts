import {
  relationshipTemplateContentSchema,
  type RelationshipTemplateContent,
} from "@/protocol/content/carriers";
import type { FieldPath } from "@/protocol/content/errors";
import { flattenItems, mapItems } from "@/protocol/content/item-tree";
import type { Locale } from "@/protocol/content/locale";
import { parse, tryParse } from "@/protocol/content/parse";
import type { RequestItem } from "@/protocol/content/request-items";
import type { Request } from "@/protocol/content/requests";
import { validationErrors } from "@/protocol/content/validation";
import type { Context } from "@/server/core/context";
import { validateRequest } from "@/server/core/requests/create";
import { getOrganisation } from "@/server/features/organisation/profile";
import { appWarnings, unnamedSender } from "./app-warnings";
import type { Form } from "./get";

const audiences = ["onNewRelationship", "onExistingRelationship"] as const;
const typed = (content: Form["content"]) => ({
  "@type": "RelationshipTemplateContent",
  ...content,
});

interface Finding {
  path: FieldPath;
  message: string;
}

export interface Findings {
  problems: Finding[];
  warnings: Finding[];
  /** Whether it holds an item that can only be sent to a known contact, not published. */
  needsRecipient: boolean;
}

/** A form's content as it travels. Throws its first problem if it is not finished. */
export function validContent({ content }: Pick<Form, "content">): RelationshipTemplateContent {
  const valid = parse(relationshipTemplateContentSchema, typed(content));
  // A pasted Request may bring an id along, but everyone who is asked needs one of their own.
  for (const audience of audiences) delete valid[audience]?.id;
  return valid;
}

/** The rules that the schema cannot check: tags, keys, owners, dates and stored Attributes. */
export async function checkForm(
  ctx: Context,
  draft: Form["content"],
  locale: Locale,
): Promise<Findings> {
  const { data: content, problems } = tryParse(
    relationshipTemplateContentSchema,
    typed(draft),
    locale,
  );
  const findings: Findings = {
    problems: problems.map(({ path, message }) => ({ path, message })),
    warnings: [],
    needsRecipient: false,
  };

  for (const audience of audiences) {
    const request = content?.[audience];
    if (!request) continue;
    const located = ({ path, message }: Finding) => ({ path: [audience, ...path], message });
    const result = await validateRequest(ctx, { content: withoutLateChecks(request) });
    for (const { path, wording } of validationErrors(result))
      findings.problems.push(located({ path, message: wording[locale] }));
    findings.warnings.push(...appWarnings(request, locale).map(located));
    findings.needsRecipient ||= flattenItems(request).some(
      ({ item }) => item["@type"] === "DeleteAttributeRequestItem",
    );
  }
  if (!(await getOrganisation(ctx)).name)
    findings.warnings.push({ path: [], message: unnamedSender[locale] });
  return findings;
}

const standIn: RequestItem = {
  "@type": "AuthenticationRequestItem",
  mustBeAccepted: false,
  title: "",
};

/**
 * Two items are checked only when the form is used: a deletion depends on its recipient, and the
 * Backbone locks a File over a wrong ownership token, such as one that is half typed.
 */
function withoutLateChecks(request: Request): Request {
  const late = ["DeleteAttributeRequestItem", "TransferFileOwnershipRequestItem"];
  return mapItems(request, (item) => (late.includes(item["@type"]) ? standIn : item));
}

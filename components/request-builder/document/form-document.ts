import { type Draft, draftAt, isDraft, withValue } from "@/components/content/draft";
import { type Outline, toOutline, toRequest } from "./outline";

/** Who a Request of a form is for. The names are those of a RelationshipTemplateContent. */
export const audiences = ["onNewRelationship", "onExistingRelationship"] as const;
export type Audience = (typeof audiences)[number];

export interface FormDocument {
  /** The rest of the template's content, such as `title` and `metadata`. */
  fields: Draft;
  onNewRelationship: Outline;
  onExistingRelationship?: Outline;
}

export function toDocument(content: Draft): FormDocument {
  const forContacts = content.onExistingRelationship;
  return {
    fields: content,
    onNewRelationship: toOutline(draftAt(content, "onNewRelationship")),
    onExistingRelationship: isDraft(forContacts) ? toOutline(forContacts) : undefined,
  };
}

export function toContent(document: FormDocument): Draft {
  const { fields, onNewRelationship, onExistingRelationship } = document;
  return withValue(
    { ...fields, onNewRelationship: toRequest(onNewRelationship) },
    ["onExistingRelationship"],
    onExistingRelationship && toRequest(onExistingRelationship),
  );
}

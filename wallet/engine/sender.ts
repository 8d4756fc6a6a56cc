import { senderProfileSchema, type SenderProfile } from "@/protocol/content/conventions";
import { flattenItems } from "@/protocol/content/item-tree";
import type { Request } from "@/protocol/content/requests";

/** What a template's or Request's metadata says about its sender. Absent fields are left out. */
export function profileIn({ metadata }: { metadata?: Record<string, unknown> }): SenderProfile {
  const fields = Object.entries(senderProfileSchema.safeParse(metadata?.organisation).data ?? {});
  return Object.fromEntries(fields.filter(([, value]) => value !== undefined));
}

/** Other Connectors introduce themselves by sharing a DisplayName. */
export function displayNameIn(request: Request, sender: string): string | undefined {
  for (const { item } of flattenItems(request)) {
    if (item["@type"] !== "ShareAttributeRequestItem" || item.attribute.owner !== sender) continue;
    if (item.attribute.value["@type"] === "DisplayName") return item.attribute.value.value;
  }
  return undefined;
}

/** The profile is kept once, with the contact. */
export function withoutProfile(request: Request): Request {
  const { organisation, ...metadata } = request.metadata ?? {};
  return organisation === undefined ? request : { ...request, metadata };
}

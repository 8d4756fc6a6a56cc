import { textAt, type Draft } from "@/components/content/draft";
import type { FieldPath } from "@/protocol/content/errors";
import { requestItemSchema, type RequestItem } from "@/protocol/content/request-items";
import type { Request } from "@/protocol/content/requests";
import { tolerant } from "@/protocol/content/tolerant";
import type { Entry, Outline } from "./outline";

const itemSchema = tolerant(requestItemSchema);

export interface Previewable {
  request: Request;
  /** The keys of the items in `request`, in reading order. */
  keys: string[];
  hidden: number;
}

/** As much of a Request as can be shown: the items without a problem. */
export function previewable(
  outline: Outline,
  hasProblem: (path: FieldPath) => boolean,
): Previewable {
  const keys: string[] = [];
  let hidden = 0;

  function finished({ key, fields }: Entry, path: FieldPath): RequestItem[] {
    const item = hasProblem(path) ? undefined : itemSchema.safeParse(fields).data;
    if (item) keys.push(key);
    else hidden++;
    return item ? [item] : [];
  }

  const items = outline.entries.flatMap((entry, index): Request["items"] => {
    if (!entry.children) return finished(entry, ["items", index]);
    const inside = entry.children.flatMap((child, inner) =>
      finished(child, ["items", index, "items", inner]),
    );
    return inside.length > 0
      ? [{ "@type": "RequestItemGroup", ...headingOf(entry.fields), items: inside }]
      : [];
  });
  return { request: { "@type": "Request", ...headingOf(outline.fields), items }, keys, hidden };
}

function headingOf(fields: Draft) {
  return {
    title: textAt(fields, "title") || undefined,
    description: textAt(fields, "description") || undefined,
  };
}

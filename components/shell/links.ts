import type { LinkTarget } from "@/server/features/search/link-target";

const pages = {
  contact: "/contacts/",
  form: "/forms/",
  template: "/templates/",
  request: "/requests/",
  message: "/messages/",
  attribute: "/attributes/",
  file: "/console-api/files/",
} satisfies Record<LinkTarget["kind"], string>;

/** Where the console shows an object. */
export function hrefOf({ kind, id }: LinkTarget): string {
  return pages[kind] + encodeURIComponent(id);
}

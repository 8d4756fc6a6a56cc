import type { Target } from "@/server/core/console/target";

const pages = {
  contact: "/contacts/",
  form: "/forms/",
  template: "/templates/",
  request: "/requests/",
  message: "/messages/",
  attribute: "/attributes/",
  file: "/console-api/files/",
} satisfies Record<Target["kind"], string>;

/** Where the console shows an object. */
export function hrefOf({ kind, id }: Target): string {
  return pages[kind] + encodeURIComponent(id);
}

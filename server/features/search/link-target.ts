/** Something that the console can open. A contact's id is that of its Relationship. */
export interface LinkTarget {
  kind: "contact" | "form" | "template" | "request" | "message" | "attribute" | "file";
  id: string;
}

const kindsByPrefix: Record<string, LinkTarget["kind"]> = {
  REL: "contact",
  FRM: "form",
  RLT: "template",
  REQ: "request",
  MSG: "message",
  ATT: "attribute",
  FIL: "file",
};

/** What an enmeshed id stands for, which its first three letters tell. */
export function targetOf(id: string | null | undefined): LinkTarget | undefined {
  if (!id || !/^[A-Z]{3}[A-Za-z0-9]{17}$/.test(id)) return undefined;
  const kind = kindsByPrefix[id.slice(0, 3)];
  return kind && { kind, id };
}

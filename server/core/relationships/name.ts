import type { Attribute } from "@/protocol/content/attributes";
import { foldForSearch, fromJson } from "@/server/db/columns";
import type { Step } from "../context";

// A contact's name is copied to its Relationship, so that lists can show and search it.

const nameTypes = ["GivenName", "Surname", "DisplayName", "Pseudonym", "EMailAddress"] as const;

/** The name that a peer's Attributes give. Of several values of one type, the last one counts. */
export function nameColumns(attributes: readonly Attribute[]) {
  const [givenName, surname, ...others] = nameTypes.map((type) => {
    const value = attributes.findLast((attribute) => attribute.value["@type"] === type)?.value;
    return value && "value" in value && typeof value.value === "string" ? value.value.trim() : "";
  });
  const [displayName, ...lastResorts] = others;
  const fullName = `${givenName} ${surname}`.trim();
  const candidates = givenName && surname ? [fullName] : [displayName, fullName, ...lastResorts];

  const peerName = candidates.find(Boolean) ?? null;
  const searchName = peerName && foldForSearch(peerName);
  const searchSurname = searchName?.replace(/^(.*)\s(\S+)$/, "$2 $1") ?? null;
  return { peerName, searchName, searchSurname };
}

export function holdsName(attributes: readonly Attribute[]): boolean {
  return nameColumns(attributes).peerName !== null;
}

/** Names a contact anew, after the IdentityAttributes that we hold of them have changed. */
export async function nameContact({ db, identity }: Step, peer: string): Promise<void> {
  const rows = await db.attribute.findMany({
    where: {
      identityId: identity.id,
      peer,
      kind: "PeerIdentityAttribute",
      valueType: { in: [...nameTypes] },
      succeededBy: null,
    },
    orderBy: { seq: "asc" },
    select: { content: true },
  });
  const data = nameColumns(rows.map(({ content }) => fromJson<Attribute>(content)));
  const isCurrent = { status: { notIn: ["Rejected", "Revoked"] } };
  await db.relationship.updateMany({
    where: { identityId: identity.id, peer, ...isCurrent },
    data,
  });
}

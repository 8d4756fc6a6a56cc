import type { IdentityAttribute } from "@/protocol/content/attributes";
import type { ReadContext } from "@/server/core/context";
import { fromJson } from "@/server/db/columns";
import type { OrganisationDetails } from "./details";

export interface Organisation extends OrganisationDetails {
  /** Null until one is set. */
  name: string | null;
  /** Where a signed-in browser gets the logo. */
  logoUrl: string | null;
}

export interface Logo {
  content: Buffer;
  mimetype: "image/png" | "image/jpeg";
}

export async function getOrganisation(scope: ReadContext): Promise<Organisation> {
  const row = await scope.db.organisation.findUnique({
    where: { identityId: scope.identity.id },
    select: { nameAttributeId: true, details: true, logoHash: true },
  });
  return {
    ...(row && fromJson<OrganisationDetails>(row.details)),
    name: (await findNameAttribute(scope, row?.nameAttributeId))?.name ?? null,
    logoUrl: row?.logoHash ? `/console-api/organisation/logo?v=${row.logoHash}` : null,
  };
}

/** The logo in print quality. */
export async function getLogo({ db, identity }: ReadContext): Promise<Logo | null> {
  const row = await db.organisation.findUnique({
    where: { identityId: identity.id },
    select: { logo: true },
  });
  if (!row?.logo) return null;
  const content = Buffer.from(row.logo, "base64");
  return { content, mimetype: content[0] === 0xff ? "image/jpeg" : "image/png" };
}

/** The current version of the chosen DisplayName, or else the newest own DisplayName. */
export async function findNameAttribute({ db, identity }: ReadContext, chosenId?: string | null) {
  const ownNames = await db.attribute.findMany({
    where: { identityId: identity.id, peer: null, valueType: "DisplayName" },
    select: { seq: true, id: true, lineage: true, succeededBy: true, content: true },
  });
  const chosen = ownNames.find(({ id }) => id === chosenId);
  const current = ownNames.filter((row) => !row.succeededBy).sort((a, b) => b.seq - a.seq);
  const row =
    current.find(({ id, lineage }) => (lineage ?? id) === (chosen?.lineage ?? chosen?.id)) ??
    current[0];
  if (!row) return undefined;
  const attribute = fromJson<IdentityAttribute>(row.content);
  if (attribute.value["@type"] !== "DisplayName") return undefined;
  return { id: row.id, attribute, name: attribute.value.value };
}

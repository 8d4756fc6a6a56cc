import { createHash } from "node:crypto";
import PDFDocument from "pdfkit";
import { z } from "zod";
import { invalidValue } from "@/protocol/content/errors";
import { localized } from "@/protocol/content/locale";
import { filled, matching, text } from "@/protocol/content/primitives";
import { createAttribute } from "@/server/core/attributes/create";
import { succeedAttribute } from "@/server/core/attributes/succeed";
import { transact, type Context } from "@/server/core/context";
import type { Row } from "@/server/db/client";
import { organisationDetailsSchema } from "./details";
import { findNameAttribute, getOrganisation, type Organisation } from "./profile";

const MAX_LOGO_BYTES = 500_000;
/** A PNG is unpacked for every PDF that shows it. */
const MAX_PNG_PIXELS = 2000;

/** Every personal code carries a copy of it, so it has about 6 kB of image at most. */
const thumbnailSchema = matching(
  /^data:image\/(?:png|jpeg|webp);base64,[A-Za-z0-9+/]+={0,2}$/,
  localized(
    "Must be a data: URL of a PNG, JPEG or WebP image.",
    "Muss eine data:-URL eines PNG-, JPEG- oder WebP-Bildes sein.",
  ),
).max(8200);

export const organisationNameSchema = z
  .string()
  .trim()
  .check(filled("Enter the organisation's name.", "Geben Sie den Namen der Organisation ein."))
  .pipe(text(100));

export const saveOrganisationSchema = organisationDetailsSchema.extend({
  name: organisationNameSchema,
});

export const saveLogoSchema = z.strictObject({
  logo: z
    .strictObject({
      /** A PNG or JPEG. */
      image: z.base64().max(Math.ceil(MAX_LOGO_BYTES / 3) * 4),
      thumbnail: thumbnailSchema,
    })
    .nullable(),
});

export async function saveOrganisation(
  ctx: Context,
  { name, ...details }: z.output<typeof saveOrganisationSchema>,
): Promise<Organisation> {
  await setOrganisationName(ctx, name);
  await store(ctx, { details: JSON.stringify(details) });
  return getOrganisation(ctx);
}

/** A new name is the next version of the DisplayName, so that its holders can be told. */
export async function setOrganisationName(ctx: Context, name: string): Promise<void> {
  const identityId = ctx.identity.id;
  const value = { "@type": "DisplayName", value: name } as const;
  await ctx.database.exclusively(`organisation:${identityId}`, async () => {
    const row = await ctx.db.organisation.findUnique({
      where: { identityId },
      select: { nameAttributeId: true },
    });
    const current = await findNameAttribute(ctx, row?.nameAttributeId);
    if (current && current.name !== name)
      await succeedAttribute(ctx, { attributeId: current.id, successorContent: { value } });
    const { id } = current ?? (await createAttribute(ctx, { content: { value } }));
    await store(ctx, { nameAttributeId: id });
  });
}

export async function saveLogo(
  ctx: Context,
  { logo }: z.output<typeof saveLogoSchema>,
): Promise<void> {
  if (!logo) return store(ctx, { logo: null, logoHash: null, thumbnail: null });
  assertPrintable(Buffer.from(logo.image, "base64"));
  const logoHash = createHash("sha256").update(logo.image).digest("hex").slice(0, 12);
  await store(ctx, { logo: logo.image, logoHash, thumbnail: logo.thumbnail });
}

function assertPrintable(image: Buffer): void {
  const isPng = image.length >= 24 && image.toString("latin1", 1, 4) === "PNG";
  if (isPng && Math.max(image.readUInt32BE(16), image.readUInt32BE(20)) > MAX_PNG_PIXELS) {
    throw invalidValue(
      ["logo", "image"],
      localized(
        `A PNG may be at most ${MAX_PNG_PIXELS} pixels wide and high.`,
        `Ein PNG darf höchstens ${MAX_PNG_PIXELS} Pixel breit und hoch sein.`,
      ),
    );
  }
  try {
    new PDFDocument().image(image, 0, 0);
  } catch {
    throw invalidValue(
      ["logo", "image"],
      localized("Must be a PNG or JPEG image.", "Muss ein PNG- oder JPEG-Bild sein."),
    );
  }
}

function store(ctx: Context, data: Partial<Row<"Organisation">>): Promise<void> {
  return transact(ctx, async ({ db, identity }) => {
    await db.organisation.upsert({
      where: { identityId: identity.id },
      create: { identityId: identity.id, details: "{}", ...data },
      update: data,
      select: { identityId: true },
    });
  });
}

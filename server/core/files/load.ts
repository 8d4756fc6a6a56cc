import type { BackboneFile } from "@/protocol/backbone-client/responses";
import { openFileMetadata } from "@/protocol/crypto/file";
import { download, type LoadInput } from "../references";
import { transact, type Context, type Step } from "../context";
import type { StoredFile } from "../object-schemas";
import { followReference } from "../tokens/load";
import { findFileRow, newFileRow, presentFile, type FileRow } from "./get";
import { setOwner } from "./ownership";

/** Loads a File's description by its reference or a Token's. Its bytes are fetched on download. */
export async function loadFile(ctx: Context, input: LoadInput): Promise<StoredFile> {
  const reference = await followReference(ctx, input, "File");
  const { object } = await download(ctx, reference, undefined, (id) => ctx.backbone.getFile(id));
  return transact(ctx, async (step) =>
    presentFile(step, await keepFile(step, object, reference.key)),
  );
}

/** Stores a File as the Backbone described it, or notes the new owner of a known one. */
export async function keepFile(step: Step, file: BackboneFile, key: string): Promise<FileRow> {
  step.lockAll();
  const metadata = openFileMetadata(file, key);
  const known = await findFileRow(step, file.id);
  if (known) return known.owner === file.owner ? known : setOwner(step, known, file.owner);

  const row = newFileRow(step, file, metadata, key);
  await step.db.insert("File", [row]);
  return row;
}

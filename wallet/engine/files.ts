import { isBackboneError } from "@/protocol/backbone-client/errors";
import { withoutDirectionControls } from "@/protocol/content/direction-controls";
import { type Bytes, toBase64Url, toUtf8 } from "@/protocol/crypto/encoding";
import {
  MAX_FILE_BYTES,
  openFileContent,
  openFileMetadata,
  sealFile,
} from "@/protocol/crypto/file";
import { generateId } from "@/protocol/crypto/ids";
import { generateKey } from "@/protocol/crypto/primitives";
import { formatReference, parseReference } from "@/protocol/crypto/reference";
import type { FileInfo } from "./api";
import type { Engine } from "./engine";
import { isTransient } from "./failures";
import { WalletError } from "./problems";
import { clientOf } from "./registration";

/** What an IdentityFileReference can hold. */
const MAX_REFERENCE_LENGTH = 150;
const MAX_NAME_LENGTH = 200;
const NEVER = "9999-12-31T00:00:00.000Z";

/** A File that was chosen, under a reference that leads nowhere yet. */
interface Chosen {
  info: FileInfo;
  bytes: Bytes;
  /** Kept, so that every try uploads the same bytes and the Backbone can tell a repeat. */
  sealed?: ReturnType<typeof sealFile>;
  /** It counts only while the wallet has the login under which it was uploaded. */
  uploaded?: { reference: string; username?: string };
}

const chosenKey = (reference: string) => `file ${reference}`;
const findChosen = (engine: Engine, reference: string) =>
  engine.store.getScratch<Chosen>(chosenKey(reference));

export function referenceTo({ connection }: Engine, file: { id: string; key: string }): string {
  const { truncated } = formatReference({ ...file, backboneBaseUrl: connection.baseUrl });
  // The URL in a reference is optional, and a long one would not fit.
  return truncated.length <= MAX_REFERENCE_LENGTH
    ? truncated
    : toBase64Url(toUtf8(`${file.id}|3|${file.key}||`));
}

export async function addFile(engine: Engine, file: File): Promise<FileInfo> {
  if (file.size > MAX_FILE_BYTES)
    throw new WalletError({ kind: "fileTooLarge", maxBytes: MAX_FILE_BYTES });
  const info = {
    reference: referenceTo(engine, { id: generateId("FIL"), key: generateKey() }),
    filename: file.name.slice(-MAX_NAME_LENGTH) || "file",
    mimetype: file.type || "application/octet-stream",
    size: file.size,
  };
  const bytes = new Uint8Array(await file.arrayBuffer());
  await engine.store.setScratch(chosenKey(info.reference), { info, bytes } satisfies Chosen);
  return info;
}

/** Uploads a chosen File once, and gives its real reference. Any other File must exist already. */
export function upload(engine: Engine, reference: string): Promise<FileInfo> {
  return engine.inTurn("upload", async () => {
    const chosen = await findChosen(engine, reference);
    const { identity, device } = await engine.read();
    if (!chosen || !identity) return describeFile(engine, reference);
    const { info, bytes } = chosen;
    const keep = (progress: Partial<Chosen>) =>
      engine.store.setScratch(chosenKey(reference), { info, bytes, ...progress });

    let { uploaded } = chosen;
    if (!uploaded || uploaded.username !== device?.username) {
      const { filename, mimetype } = info;
      const sealed =
        chosen.sealed ?? sealFile(identity, bytes, { filename, mimetype, title: filename });
      await keep({ sealed });
      const { id } = await clientOf(engine).uploadFile(sealed.upload, NEVER);
      uploaded = {
        reference: referenceTo(engine, { id, key: sealed.key }),
        username: device?.username,
      };
      await keep({ uploaded });
    }
    return { ...info, reference: uploaded.reference };
  });
}

/** Once the real references are stored, the device needs no copy of these. */
export async function dropChosen(engine: Engine, references: string[]): Promise<void> {
  for (const reference of references)
    await engine.store.setScratch(chosenKey(reference), undefined);
}

/** The File as the Backbone has it, with its decrypted description. */
export async function loadFile(engine: Engine, reference: string) {
  const { id, key } = parseReference(reference);
  const file = await unlessGone(clientOf(engine).getFile(id));
  const metadata = openFileMetadata(file, key);
  const { filename, mimetype, filesize: size, title } = metadata;
  const info: FileInfo = {
    reference,
    filename: withoutDirectionControls(filename).slice(-MAX_NAME_LENGTH),
    mimetype,
    size,
    title: title && withoutDirectionControls(title),
  };
  return { ...file, ...metadata, info };
}

export async function describeKnownFile(
  engine: Engine,
  reference: string,
): Promise<FileInfo | undefined> {
  const { documents, mails } = engine.state;
  const known = [...documents, ...mails.flatMap(({ attachments }) => attachments)];
  return (
    known.find((file) => file.reference === reference) ??
    (await findChosen(engine, reference))?.info
  );
}

export async function describeFile(engine: Engine, reference: string): Promise<FileInfo> {
  return (await describeKnownFile(engine, reference)) ?? (await loadFile(engine, reference)).info;
}

export async function readFile(engine: Engine, reference: string): Promise<File> {
  const chosen = await findChosen(engine, reference);
  if (chosen) return new File([chosen.bytes], chosen.info.filename, { type: chosen.info.mimetype });
  const file = await loadFile(engine, reference);
  const bytes = openFileContent(await unlessGone(clientOf(engine).downloadFile(file.id)), file);
  return new File([bytes], file.info.filename, { type: file.mimetype });
}

/** For a File that a peer named: nothing if it is gone or damaged, as trying again would not help. */
export function describeIfReadable(
  engine: Engine,
  reference: string,
): Promise<FileInfo | undefined> {
  return describeFile(engine, reference).catch((error: unknown) => {
    if (isTransient(error)) throw error;
    return undefined;
  });
}

function unlessGone<T>(call: Promise<T>): Promise<T> {
  return call.catch((error: unknown) => {
    throw isBackboneError(error, "recordNotFound") ? new WalletError({ kind: "fileGone" }) : error;
  });
}

import { notFound, PairlineError } from "@/protocol/content/errors";
import { parseReference } from "@/protocol/crypto/reference";
import type { Context, ReadContext } from "@/server/core/context";
import { downloadFile, findFileRow } from "@/server/core/files/get";
import { loadFile } from "@/server/core/files/load";
import { getRequestRow } from "@/server/core/requests/get";
import { fileReferenceIn, type Answer } from "./answers";
import { withCurrentAnswers } from "./current-answers";

export interface AnsweredFile {
  /** The question's key and label. */
  key: string;
  label: string;
  reference: string;
  /** Undefined if the answer is no valid reference. */
  fileId: string | undefined;
}

export function filesIn(answers: readonly Answer[]): AnsweredFile[] {
  return answers.flatMap(({ key, label, value }) => {
    const reference = fileReferenceIn(value);
    return reference ? { key, label, reference, fileId: idIn(reference) } : [];
  });
}

function idIn(reference: string): string | undefined {
  try {
    return parseReference(reference).id;
  } catch (error) {
    if (error instanceof PairlineError) return undefined;
    throw error;
  }
}

/** The names of those Files whose description has been fetched, by their id. */
export async function filenamesOf({ db, identity }: ReadContext, files: readonly AnsweredFile[]) {
  const rows = await db.file.findMany({
    where: { identityId: identity.id, id: { in: files.flatMap(({ fileId }) => fileId ?? []) } },
    select: { id: true, filename: true },
  });
  return new Map(rows.map(({ id, filename }) => [id, filename]));
}

/** Fetches a File that a person has answered with. Its description is loaded the first time. */
export async function fetchFile(ctx: Context, { reference, fileId }: AnsweredFile) {
  const { id } =
    (fileId && (await findFileRow(ctx, fileId))) || (await loadFile(ctx, { reference }));
  return downloadFile(ctx, id);
}

export async function downloadAnswer(ctx: Context, requestId: string, question: string) {
  const [request] = await withCurrentAnswers(
    ctx,
    [await getRequestRow(ctx, "outgoing", requestId)],
    "en",
  );
  const answered = filesIn(request?.answers ?? []).find(({ key }) => key === question);
  if (!answered) throw notFound("File", question);
  return fetchFile(ctx, answered);
}

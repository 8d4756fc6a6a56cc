import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { useLocale } from "@/components/i18n/messages";
import type { Preview } from "@/server/features/invitations/objects";
import type { PlanOptions } from "@/server/features/invitations/plan/options";

export type Question = Preview["questions"][number];
export type ReadTable = NonNullable<Preview["table"]>;

/** The draft lives in the browser, and the file goes along with every preview. The server keeps neither. */
export interface Draft extends Pick<
  PlanOptions,
  "matches" | "reference" | "corrections" | "skip" | "skipProblems" | "askIfEmpty"
> {
  formId: string;
  upload?: { file: File; chosenAt: number };
  reading: Record<string, string | number | undefined>;
  /** Questions stay in view once they are answered, so that an answer can be changed. */
  answered: Question[];
}

/** What no longer holds when the file is read in another way. */
export const afterNewReading = {
  matches: {},
  reference: undefined,
  corrections: [],
  skip: [],
  skipProblems: false,
};

export type Flow = ReturnType<typeof useFlow>;

export function useFlow(formId: string) {
  const language = useLocale();
  const [draft, setDraft] = useState<Draft>({
    formId,
    reading: {},
    answered: [],
    askIfEmpty: false,
    ...afterNewReading,
  });
  const { upload, answered, ...choices } = draft;
  const options = { ...choices, language, suggest: true };

  const query = useQuery({
    queryKey: ["invitations.preview", upload?.chosenAt, options],
    queryFn: ({ signal }) => postList<Preview>("/preview", upload?.file, options, signal),
    enabled: upload !== undefined && draft.formId !== "",
    // What was read stays in view while a change is checked, but never for another file.
    placeholderData: (previous, previousQuery) =>
      previousQuery?.queryKey[1] === upload?.chosenAt ? previous : undefined,
    gcTime: 0,
    retry: false,
    meta: { live: false },
  });

  const change = (changes: Partial<Draft>) => setDraft((current) => ({ ...current, ...changes }));
  return {
    draft,
    change,
    options,
    preview: query.data,
    error: query.error,
    isChecking: query.isFetching,
  };
}

interface Refusal {
  error: { code: string; message: string; path?: (string | number)[] };
}

/** Its errors have the shape of tRPC's, so that the same components show them. */
export async function postList<Result>(
  path: string,
  file: File | undefined,
  options: object,
  signal?: AbortSignal,
): Promise<Result> {
  const body = new FormData();
  body.set("file", file ?? "");
  body.set("options", JSON.stringify(options));
  const response = await fetch(`/console-api/invitations${path}`, {
    method: "POST",
    body,
    signal,
  }).catch((cause: Error) => {
    throw Object.assign(new Error(cause.message, { cause }), { data: undefined });
  });
  if (response.ok) return (await response.json()) as Result;

  // A proxy in front may refuse a large file with a page of its own.
  const { error } = (await response
    .json()
    .catch(() => ({ error: { message: `HTTP ${response.status}` } }))) as Refusal;
  const problem = { code: error.code, path: error.path ?? [] };
  throw Object.assign(new Error(error.message), { data: { httpStatus: response.status, problem } });
}

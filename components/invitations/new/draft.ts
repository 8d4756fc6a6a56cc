import { useQuery } from "@tanstack/react-query";
import { useEffect, useState } from "react";
import { useLocale } from "@/components/i18n/messages";
import type { Letter } from "@/server/features/invitations/letters/wording";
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
  delivery: "post" | "hand" | "email";
  emailColumn?: string;
  /** What the clerk has changed in the suggested letter. */
  letter: Partial<Letter>;
  settings: { name?: string; lastDay?: string; hasPin: boolean; autoAccept: boolean };
}

/** What no longer holds when the file is read in another way. */
export const afterNewReading = {
  matches: {},
  reference: undefined,
  corrections: [],
  skip: [],
  skipProblems: false,
  emailColumn: undefined,
};

export type Flow = ReturnType<typeof useFlow>;

const emptyDraft: Draft = {
  formId: "",
  reading: {},
  answered: [],
  askIfEmpty: false,
  delivery: "post",
  letter: {},
  settings: { hasPin: false, autoAccept: false },
  ...afterNewReading,
};

/** Outlives the page, so that Back and a look at another page cost nothing. It is never stored. */
const kept = { draft: emptyDraft };

function keepDraft(draft: Draft): void {
  kept.draft = draft;
}
export const forgetDraft = () => keepDraft(emptyDraft);

const countriesByZone: Record<string, string | undefined> = {
  "Europe/Berlin": "DE",
  "Europe/Vienna": "AT",
  "Europe/Zurich": "CH",
  "Europe/London": "GB",
};

/** Where the office is. Its clock says more than its language, and US English says nothing. */
function likelyCountry(): string {
  const byZone = countriesByZone[new Intl.DateTimeFormat().resolvedOptions().timeZone];
  if (byZone) return byZone;
  const region = /^[a-z]+-([A-Z]{2})$/.exec(navigator.language)?.[1];
  return region && region !== "US" ? region : "DE";
}

export function useFlow(formId: string) {
  const language = useLocale();
  const [draft, setDraft] = useState<Draft>(() =>
    formId && formId !== kept.draft.formId ? { ...emptyDraft, formId } : kept.draft,
  );
  useEffect(() => keepDraft(draft), [draft]);

  const { upload, answered, delivery, emailColumn, letter, settings, ...choices } = draft;
  const options = {
    ...choices,
    language,
    suggest: true,
    byPost: delivery === "post",
    emailColumn: delivery === "email" ? emailColumn : undefined,
    ...(upload && {
      defaultCountry: likelyCountry(),
      timeZone: new Intl.DateTimeFormat().resolvedOptions().timeZone,
    }),
  };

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
    startOver: () => setDraft(emptyDraft),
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

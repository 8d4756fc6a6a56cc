import { useQuery, useQueryClient } from "@tanstack/react-query";
import { useEffect, useMemo, useState, useSyncExternalStore } from "react";
import { textAt, type Draft } from "@/components/content/draft";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { useTRPC, useTRPCClient, type Outputs } from "@/components/trpc/client";
import { statusOf } from "@/components/trpc/problem";
import { refreshQueries } from "@/components/trpc/query-client";
import { toastError } from "@/components/ui/toast";
import { createAutosave } from "./document/autosave";
import { checkContent } from "./document/check";
import { toContent, toDocument, type FormDocument } from "./document/form-document";
import { record, redo, startHistory, undo } from "./document/history";
import { formsMessages } from "./forms/messages";
import { MAX_NAME_LENGTH } from "./forms/use-create-form";

const CHECK_AFTER_MS = 400;

export type StoredForm = Outputs["forms"]["get"];
export type FormEditor = ReturnType<typeof useFormEditor>;

/** A form while it is open: its undo history, its saving and its problems. */
export function useFormEditor(form: StoredForm) {
  const [history, setHistory] = useState(() => startHistory(toDocument(form.content)));
  const [json, setJson] = useState<{ text: string; of: FormDocument }>();
  const { present: document } = history;
  const content = useMemo(() => toContent(document), [document]);

  // A form is named after its heading until someone gives it a name of its own.
  const { untitled } = useMessages(formsMessages);
  const heading =
    textAt(content, "onNewRelationship", "title").trim().slice(0, MAX_NAME_LENGTH) || untitled;
  const [ownName, rename] = useState(form.name === heading ? undefined : form.name);
  const name = ownName ?? heading;

  function edit(change: Partial<FormDocument>, topic?: string) {
    setHistory((current) => record(current, { ...current.present, ...change }, topic));
  }

  function typeJson(text: string, read?: Draft) {
    const next = read ? toDocument(read) : document;
    setHistory((current) => record(current, next, "json"));
    setJson({ text, of: next });
  }

  return {
    id: form.id,
    ownAddress: form.ownAddress,
    name,
    rename,
    document,
    content,
    edit,
    typeJson,
    typedJson: json?.of === document ? json.text : undefined,
    undo: history.past.length > 0 ? () => setHistory(undo) : undefined,
    redo: history.future.length > 0 ? () => setHistory(redo) : undefined,
    saving: useAutosave(form, name, content),
    ...useFindings(content),
  };
}

function useAutosave({ id, revision }: StoredForm, name: string, content: Draft) {
  const api = useTRPCClient();
  const queryClient = useQueryClient();
  const [autosave] = useState(() =>
    createAutosave(
      { name, content },
      revision,
      async (value, revision) => {
        const saved = await api.forms.save.mutate({ id, revision, ...value });
        return saved.revision;
      },
      (error) => (statusOf(error) ?? 500) >= 500,
    ),
  );
  const state = useSyncExternalStore(autosave.subscribe, autosave.state, autosave.state);

  useEffect(() => autosave.change({ name, content }), [autosave, name, content]);
  useEffect(() => {
    function askBeforeLeaving(event: BeforeUnloadEvent) {
      if (autosave.state().isSaved) return;
      void autosave.flush();
      event.preventDefault();
    }
    window.addEventListener("beforeunload", askBeforeLeaving);
    return () => {
      window.removeEventListener("beforeunload", askBeforeLeaving);
      if (autosave.state().isSaved) return;
      // The next page may have loaded before this last save. A conflict has been shown already.
      const isConflictKnown = statusOf(autosave.state().error) === 409;
      if (!isConflictKnown) autosave.flush().then(() => refreshQueries(queryClient), toastError);
    };
  }, [autosave, queryClient]);

  return { ...state, flush: autosave.flush };
}

/** The browser checks at each keystroke. Once it finds nothing, the server adds its checks. */
function useFindings(content: Draft) {
  const locale = useLocale();
  const local = useMemo(() => checkContent(content, locale), [content, locale]);
  const [settled, setSettled] = useState(content);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(content), CHECK_AFTER_MS);
    return () => clearTimeout(timer);
  }, [content]);

  const isDue = settled === content && local.length === 0;
  const options = { enabled: isDue, gcTime: 0, meta: { live: false } };
  const { data } = useQuery(
    useTRPC().forms.check.queryOptions({ content: settled, locale }, options),
  );
  const remote = isDue ? data : undefined;
  // Warnings stay until the next check, or the page would jump at every edit.
  const [warnings, setWarnings] = useState<Outputs["forms"]["check"]["warnings"]>([]);
  if (remote && remote.warnings !== warnings) setWarnings(remote.warnings);
  return {
    problems: remote?.problems ?? local,
    warnings,
    needsRecipient: remote?.needsRecipient ?? false,
  };
}

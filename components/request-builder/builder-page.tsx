"use client";

import { useQuery } from "@tanstack/react-query";
import { useSearchParams } from "next/navigation";
import { useEffect, useEffectEvent, useState } from "react";
import { problemsUnder } from "@/components/content/problems";
import { useMessages } from "@/components/i18n/messages";
import { FormResponses } from "@/components/responses/form-responses";
import { SendFormDialog } from "@/components/sendings/send-form-dialog";
import { useTRPC } from "@/components/trpc/client";
import { useCan, useSession } from "@/components/trpc/session";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { QueryState } from "@/components/ui/states";
import { Tabs } from "@/components/ui/tabs";
import { toastError } from "@/components/ui/toast";
import { oneOf } from "@/components/ui/url-state";
import { BuilderHeader, formTabs, type FormTab } from "./builder-header";
import { audiences, type Audience } from "./document/form-document";
import { AudienceEditor } from "./editor/audience-editor";
import { JsonTab } from "./editor/json-tab";
import { Preview } from "./editor/preview";
import type { Selection } from "./editor/selection";
import { StrayProblems } from "./items/settings-panel";
import { builderMessages } from "./messages";
import { PublishDialog } from "./publish/publish-dialog";
import { ShareTab } from "./publish/share-tab";
import { SaveFailure } from "./save-state";
import { useFormEditor, type FormEditor, type StoredForm } from "./use-form-editor";

export function BuilderPage({ id }: { id: string }) {
  const session = useSession();
  // It only seeds the editor, so it is neither refreshed nor kept for the next visit.
  const query = useQuery(
    useTRPC().forms.get.queryOptions(
      { id },
      { gcTime: 0, refetchOnReconnect: false, meta: { live: false } },
    ),
  );
  return (
    <div data-wide className="mx-auto max-w-7xl">
      <QueryState
        query={{ data: session && query.data, error: query.error, refetch: query.refetch }}
      >
        {(form) => (
          <Builder key={form.revision} form={form} onReload={() => void query.refetch()} />
        )}
      </QueryState>
    </div>
  );
}

const views = [...audiences, "json"] as const;

function Builder({ form, onReload }: { form: StoredForm; onReload: () => void }) {
  const t = useMessages(builderMessages);
  const readOnly = !useCan("operator");
  const editor = useFormEditor(form);
  const { document, problems } = editor;
  const [view, setView] = useState<(typeof views)[number]>("onNewRelationship");
  const [selection, setSelection] = useState<Selection>({});
  const [wasStopped, setWasStopped] = useState(false);
  const [sharing, setSharing] = useState<{ way: "publish" | "send"; revision: number }>();
  const tab = oneOf(useSearchParams().get("tab") ?? "", formTabs) ?? "build";
  useUndoKeys(tab === "build" ? editor : {});

  if (wasStopped && problems.length === 0) setWasStopped(false);
  const audience: Audience =
    view === "onExistingRelationship" && document[view] ? view : "onNewRelationship";

  function showFirstProblem() {
    const [where, , index, , inner] = problems[0]?.path ?? [];
    const holder = audiences.find((name) => name === where) ?? audience;
    const entry = document[holder]?.entries[Number(index)];
    const key = (entry?.children?.[Number(inner)] ?? entry)?.key;
    setWasStopped(true);
    openTab("build");
    setView(holder);
    setSelection({
      key,
      focus: key
        ? [`#${key}-settings [aria-invalid]`, `#${key}-toggle`]
        : ["main [aria-invalid]", "#add-item"],
    });
  }

  function share(way: "publish" | "send") {
    if (problems.length > 0) return showFirstProblem();
    editor.saving.flush().then((revision) => setSharing({ way, revision }), toastError);
  }

  function changeView(next: typeof view) {
    setView(next);
    setSelection({});
  }

  return (
    <>
      <BuilderHeader
        editor={editor}
        readOnly={readOnly}
        tab={tab}
        onTab={openTab}
        onShare={share}
      />
      {sharing?.way === "publish" && (
        <PublishDialog editor={editor} onClose={() => setSharing(undefined)} />
      )}
      {sharing?.way === "send" && (
        <SendFormDialog
          open
          formId={form.id}
          revision={sharing.revision}
          onOpenChange={() => setSharing(undefined)}
        />
      )}
      <div className="mb-6 flex flex-col gap-3 empty:hidden">
        {readOnly && <Notice>{t.readOnly}</Notice>}
        <SaveFailure saving={editor.saving} onReload={onReload} />
        {wasStopped && (
          <Notice
            tone="danger"
            title={t.problems(problems.length)}
            action={
              <Button size="sm" onClick={showFirstProblem}>
                {t.showProblem}
              </Button>
            }
          >
            {problems[0]?.message}
          </Notice>
        )}
        <StrayProblems
          fields={document.fields}
          problems={problems.filter(({ path }) => !audiences.some((name) => name === path[0]))}
          onChange={(fields) => editor.edit({ fields })}
        />
      </div>
      {tab === "share" && <ShareTab editor={editor} readOnly={readOnly} onShare={share} />}
      {tab === "responses" && (
        <FormResponses formId={form.id} name={editor.name} onShare={() => openTab("share")} />
      )}
      {tab === "build" && (
        <div className="grid items-start gap-x-10 gap-y-10 xl:grid-cols-[minmax(0,1fr)_auto]">
          <Tabs
            label={t.views}
            tabs={views.map((value) => ({ value, label: t[value] }))}
            value={view}
            onChange={changeView}
          >
            {view === "json" ? (
              <JsonTab
                content={editor.content}
                typed={editor.typedJson}
                onType={editor.typeJson}
                {...{ problems, readOnly }}
              />
            ) : (
              <AudienceEditor
                key={view}
                audience={view}
                onSelect={setSelection}
                {...{ editor, selection, readOnly }}
              />
            )}
          </Tabs>
          <div className="xl:sticky xl:top-18">
            <Preview
              selected={selection.key}
              outline={document[audience] ?? document.onNewRelationship}
              problems={problemsUnder(problems, audience)}
            />
            <p className="mx-auto mt-3 max-w-72 text-center text-xs text-muted">{t.previewApp}</p>
          </div>
        </div>
      )}
    </>
  );
}

/** The filters and the page of one tab mean nothing in another, so they go. */
function openTab(tab: FormTab): void {
  const url = window.location.pathname + (tab === "build" ? "" : `?tab=${tab}`);
  if (url !== window.location.pathname + window.location.search)
    window.history.pushState(null, "", url);
}

/** Ctrl+Z and Ctrl+Shift+Z, except in dialogs and text fields, which have an undo of their own. */
function useUndoKeys({ undo, redo }: Partial<FormEditor>): void {
  const onKeyDown = useEffectEvent((event: KeyboardEvent) => {
    const { ctrlKey, metaKey, shiftKey, key, target } = event;
    if (!(ctrlKey || metaKey) || key.toLowerCase() !== "z") return;
    if (
      target instanceof Element &&
      target.closest("input, textarea, [contenteditable], [role$=dialog]")
    )
      return;
    event.preventDefault();
    (shiftKey ? redo : undo)?.();
  });
  useEffect(() => {
    const listener = (event: KeyboardEvent) => onKeyDown(event);
    window.addEventListener("keydown", listener);
    return () => window.removeEventListener("keydown", listener);
  }, []);
}

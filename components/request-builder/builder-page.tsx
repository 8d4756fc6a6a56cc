"use client";

import { useQuery } from "@tanstack/react-query";
import { useEffect, useEffectEvent, useState } from "react";
import { problemsUnder } from "@/components/content/problems";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { useCan, useSession } from "@/components/trpc/session";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { QueryState } from "@/components/ui/states";
import { Tabs } from "@/components/ui/tabs";
import { BuilderHeader } from "./builder-header";
import { audiences, type Audience } from "./document/form-document";
import { AudienceEditor } from "./editor/audience-editor";
import { JsonTab } from "./editor/json-tab";
import { Preview } from "./editor/preview";
import type { Selection } from "./editor/selection";
import { StrayProblems } from "./items/settings-panel";
import { builderMessages } from "./messages";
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
  useUndoKeys(editor);

  if (wasStopped && problems.length === 0) setWasStopped(false);
  const audience: Audience =
    view === "onExistingRelationship" && document[view] ? view : "onNewRelationship";

  function showFirstProblem() {
    const [where, , index, , inner] = problems[0]?.path ?? [];
    const holder = audiences.find((name) => name === where) ?? audience;
    const entry = document[holder]?.entries[Number(index)];
    const key = (entry?.children?.[Number(inner)] ?? entry)?.key;
    setWasStopped(true);
    setView(holder);
    setSelection({
      key,
      focus: key
        ? [`#${key}-settings [aria-invalid]`, `#${key}-toggle`]
        : ["main [aria-invalid]", "#add-item"],
    });
  }

  function changeView(next: typeof view) {
    setView(next);
    setSelection({});
  }

  return (
    <>
      <BuilderHeader editor={editor} readOnly={readOnly} onUnfinished={showFirstProblem} />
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
        <div className="xl:sticky xl:top-6">
          <Preview
            selected={selection.key}
            outline={document[audience] ?? document.onNewRelationship}
            problems={problemsUnder(problems, audience)}
          />
        </div>
      </div>
    </>
  );
}

/** Ctrl+Z and Ctrl+Shift+Z, except in dialogs and text fields, which have an undo of their own. */
function useUndoKeys({ undo, redo }: FormEditor): void {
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

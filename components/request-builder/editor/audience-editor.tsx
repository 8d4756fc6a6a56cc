"use client";

import { Trash2, UserCheck } from "lucide-react";
import { messageAt, problemsUnder } from "@/components/content/problems";
import { useMessages } from "@/components/i18n/messages";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { EmptyState } from "@/components/ui/states";
import type { Audience } from "../document/form-document";
import { toOutline, toRequest, type Outline } from "../document/outline";
import { requestControls } from "../items/controls";
import { SettingsPanel } from "../items/settings-panel";
import { builderMessages } from "../messages";
import type { FormEditor } from "../use-form-editor";
import { EntryList, type EntryListProps } from "./entry-list";

interface AudienceEditorProps extends Pick<EntryListProps, "selection" | "onSelect" | "readOnly"> {
  editor: FormEditor;
  audience: Audience;
}

/** One of a form's two Requests: its heading and its items. */
export function AudienceEditor({
  editor,
  audience,
  selection,
  onSelect,
  readOnly,
}: AudienceEditorProps) {
  const t = useMessages(builderMessages);
  const { document, ownAddress } = editor;
  const outline = document[audience];
  const problems = problemsUnder(editor.problems, audience);
  const headingWarning = messageAt(editor.warnings, audience, "description");
  const onChange = (next: Outline | undefined, topic?: string) =>
    editor.edit({ [audience]: next }, topic && `${audience}/${topic}`);

  if (!outline) {
    const starts = (
      <>
        <Button onClick={() => onChange(toOutline(toRequest(document.onNewRelationship)))}>
          {t.startCopy}
        </Button>
        <Button onClick={() => onChange(toOutline({ "@type": "Request" }))}>{t.startEmpty}</Button>
      </>
    );
    return (
      <Card flush>
        <EmptyState
          icon={UserCheck}
          title={t.knownTitle}
          description={t.knownText}
          action={!readOnly && starts}
        />
      </Card>
    );
  }

  return (
    <div className="flex flex-col gap-6">
      <Card>
        <fieldset disabled={readOnly} className="min-w-0">
          <SettingsPanel
            controls={requestControls}
            fields={outline.fields}
            problems={problems.filter(({ path }) => path[0] !== "items")}
            ownAddress={ownAddress}
            readOnly={readOnly}
            onChange={(fields, topic) => onChange({ ...outline, fields }, topic)}
          />
        </fieldset>
        {headingWarning && (
          <Notice tone="warning" className="mt-4">
            {headingWarning}
          </Notice>
        )}
      </Card>
      <section>
        <h2 className="mb-1 font-semibold">{t.items}</h2>
        <EntryList
          warnings={problemsUnder(editor.warnings, audience)}
          {...{ outline, onChange, problems, selection, onSelect, ownAddress, readOnly }}
        />
      </section>
      {audience === "onExistingRelationship" && !readOnly && (
        <Button
          variant="ghost"
          size="sm"
          icon={Trash2}
          className="self-start"
          onClick={() => onChange(undefined)}
        >
          {t.removeKnown}
        </Button>
      )}
    </div>
  );
}

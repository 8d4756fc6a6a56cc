"use client";

import { Check } from "lucide-react";
import { useMessages } from "@/components/i18n/messages";
import { statusOf } from "@/components/trpc/problem";
import { Button } from "@/components/ui/button";
import { ErrorText, Notice } from "@/components/ui/notice";
import { builderMessages } from "./messages";
import type { FormEditor } from "./use-form-editor";

type Saving = FormEditor["saving"];

export function SaveState({ saving: { isSaved, error } }: { saving: Saving }) {
  const t = useMessages(builderMessages);
  if (error) return <span className="text-[13px] text-danger">{t.notSaved}</span>;
  return (
    <span className="flex items-center gap-1 text-[13px] text-muted">
      {isSaved && <Check aria-hidden className="size-3.5" />}
      {isSaved ? t.saved : t.saving}
    </span>
  );
}

export function SaveFailure({
  saving: { error, flush },
  onReload,
}: {
  saving: Saving;
  onReload: () => void;
}) {
  const t = useMessages(builderMessages);
  if (!error) return null;
  if (statusOf(error) !== 409) {
    return (
      <Notice
        tone="danger"
        title={t.notSaved}
        action={
          <Button size="sm" onClick={() => void flush()}>
            {t.retry}
          </Button>
        }
      >
        <ErrorText error={error} />
      </Notice>
    );
  }
  const choices = (
    <>
      <Button size="sm" onClick={onReload}>
        {t.loadTheirs}
      </Button>
      <Button size="sm" onClick={() => void flush({ overwrite: true })}>
        {t.keepMine}
      </Button>
    </>
  );
  return (
    <Notice tone="danger" action={choices}>
      {t.conflict}
    </Notice>
  );
}

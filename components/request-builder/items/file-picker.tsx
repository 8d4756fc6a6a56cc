"use client";

import { useMutation } from "@tanstack/react-query";
import { useEffect, useEffectEvent } from "react";
import { textAt, type Draft } from "@/components/content/draft";
import { useMessages } from "@/components/i18n/messages";
import { uploadFile } from "@/components/inbox/upload-file";
import { useTRPCClient } from "@/components/trpc/client";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { ErrorText } from "@/components/ui/notice";
import { controlMessages } from "./control-messages";

const MAX_TITLE_LENGTH = 200;

interface FilePickerProps {
  label: string;
  hint?: string;
  error?: string;
  item: Draft;
  onChange: (item: Draft) => void;
}

export function FilePicker({ label, hint, error, item, onChange }: FilePickerProps) {
  const t = useMessages(controlMessages);
  const api = useTRPCClient();
  const upload = useMutation({
    async mutationFn(file: File) {
      const { id, filename } = await uploadFile(file);
      return {
        title: filename.slice(0, MAX_TITLE_LENGTH),
        ...(await api.forms.fileHandover.mutate({ id })),
      };
    },
  });

  // In an effect, so that the file joins the form as it is by then, not as it was when chosen.
  const attach = useEffectEvent((handover: Draft) => onChange({ ...item, ...handover }));
  useEffect(() => upload.data && attach(upload.data), [upload.data]);

  const state = textAt(item, "fileReference") ? t.fileChosen : hint;

  return (
    <Field
      label={label}
      hint={upload.isPending ? t.uploading : state}
      error={upload.error ? <ErrorText error={upload.error} /> : error}
    >
      <Input
        type="file"
        onChange={({ target }) => target.files?.[0] && upload.mutate(target.files[0])}
      />
    </Field>
  );
}

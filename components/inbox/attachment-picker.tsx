"use client";

import { useMutation } from "@tanstack/react-query";
import { Paperclip, X } from "lucide-react";
import { useRef, useState, type Dispatch } from "react";
import { useFormat } from "@/components/i18n/format";
import { useMessages } from "@/components/i18n/messages";
import { Button, IconButton } from "@/components/ui/button";
import { FieldError } from "@/components/ui/field";
import { messages } from "./messages";
import { uploadFile, type Uploaded } from "./upload-file";

const MAX_ATTACHMENTS = 20;

/** Files are uploaded as they are chosen, so that a refusal shows before the mail is written. */
export function useAttachments(kept?: [Uploaded[], Dispatch<(files: Uploaded[]) => Uploaded[]>]) {
  const t = useMessages(messages);
  const own = useState<Uploaded[]>([]);
  const [files, change] = kept ?? own;
  const setFiles = (next: Uploaded[]) => change(() => next);
  const upload = useMutation({
    meta: { refresh: false },
    async mutationFn(chosen: File[]) {
      if (files.length + chosen.length > MAX_ATTACHMENTS)
        throw new Error(t.tooManyFiles(MAX_ATTACHMENTS));
      for (const file of chosen) {
        const uploaded = await uploadFile(file);
        change((current) => [...current, uploaded]);
      }
    },
  });
  return { files, setFiles, upload };
}

export function AttachmentPicker({ files, setFiles, upload }: ReturnType<typeof useAttachments>) {
  const t = useMessages(messages);
  const format = useFormat();
  const input = useRef<HTMLInputElement>(null);

  return (
    <div className="flex flex-col items-start gap-2">
      {files.map((file) => (
        <div key={file.id} className="flex max-w-full items-center gap-2 rounded-lg border pl-3">
          <span className="truncate">{file.filename}</span>
          <span className="shrink-0 text-muted">{format.bytes(file.filesize)}</span>
          <IconButton
            icon={X}
            label={t.remove(file.filename)}
            onClick={() => setFiles(files.filter(({ id }) => id !== file.id))}
          />
        </div>
      ))}
      <Button
        size="sm"
        icon={Paperclip}
        loading={upload.isPending}
        onClick={() => input.current?.click()}
      >
        {t.attach}
      </Button>
      <input
        ref={input}
        hidden
        multiple
        type="file"
        onChange={({ target }) => {
          upload.mutate([...(target.files ?? [])]);
          target.value = "";
        }}
      />
      <FieldError>{upload.error?.message}</FieldError>
    </div>
  );
}

"use client";

import { Upload, X } from "lucide-react";
import { useRef, useState } from "react";
import { useFormat } from "@/components/i18n/format";
import { useMessages } from "@/components/i18n/messages";
import { FieldError, useFieldControl } from "@/components/ui/field";
import { useFileStore } from "./file-store";
import { FileText } from "./file-text";
import { contentMessages } from "./messages";
import { shrinkPhoto } from "./shrink-photo";

interface FileInputProps {
  /** What the FileStore calls the chosen file. */
  value: string;
  onChange: (reference: string | undefined) => void;
}

/** Takes a file, or on a phone a new photo. It belongs inside a `Field`. */
export function FileInput({ value, onChange }: FileInputProps) {
  const t = useMessages(contentMessages);
  const format = useFormat();
  const store = useFileStore();
  const input = useRef<HTMLInputElement>(null);
  const [attempt, setAttempt] = useState<{ running?: boolean; error?: string }>({});
  const limit = format.bytes(Math.floor(store.maxBytes / 1e6) * 1e6);

  async function attach(chosen: File) {
    setAttempt({ running: true });
    const file = await shrinkPhoto(chosen);
    if (file.size === 0) return setAttempt({ error: t.fileEmpty });
    if (file.size > store.maxBytes)
      return setAttempt({ error: t.fileTooLarge(format.bytes(file.size), limit) });
    try {
      onChange(await store.attach(file));
      setAttempt({});
    } catch {
      setAttempt({ error: t.attachFailed });
    }
  }

  return (
    <div className="flex flex-col gap-2" aria-busy={attempt.running}>
      {value && (
        <div className="flex items-center justify-between gap-2 rounded-lg bg-subtle py-1 pr-1 pl-3">
          <FileText reference={value} />
          <button
            type="button"
            aria-label={t.removeFile}
            className="grid size-9 shrink-0 place-items-center rounded-lg text-muted hover:text-ink"
            onClick={() => {
              onChange(undefined);
              input.current?.focus();
            }}
          >
            <X aria-hidden className="size-4" />
          </button>
        </div>
      )}
      <div className="relative flex items-center gap-3 rounded-lg border border-dashed border-control px-3.5 py-3 outline-offset-2 outline-accent hover:bg-subtle has-focus-visible:outline-2 has-aria-invalid:border-danger">
        <Upload aria-hidden className="size-5 shrink-0 text-accent-ink" />
        <p className="min-w-0">
          <span className="block font-medium text-accent-ink">
            {attempt.running ? t.attaching : value ? t.replaceFile : t.chooseFile}
          </span>
          <span className="text-[0.875em] text-muted">{t.upTo(limit)}</span>
        </p>
        <input
          {...useFieldControl()}
          ref={input}
          type="file"
          className="absolute inset-0 size-full cursor-pointer opacity-0"
          onChange={({ target }) => {
            const file = target.files?.[0];
            // Emptied, so that choosing the same file again is a change too.
            target.value = "";
            if (file) void attach(file);
          }}
        />
      </div>
      <FieldError>{attempt.error}</FieldError>
    </div>
  );
}

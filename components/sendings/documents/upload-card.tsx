"use client";

import { useMutation } from "@tanstack/react-query";
import { Upload } from "lucide-react";
import { useRef, useState } from "react";
import { useMessages } from "@/components/i18n/messages";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { documentMessages } from "./messages";

const MAX_UPLOAD_BYTES = 50 * 2 ** 20;
const BATCH = { files: 200, bytes: 20 * 2 ** 20 };
const SHOWN_PROBLEMS = 10;

/** Many PDFs travel together, as the documents are matched anew after every upload. */
function inBatches(files: File[]): File[][] {
  const batches: File[][] = [];
  for (const file of files) {
    const last = batches.at(-1) ?? [];
    const bytes = last.reduce((sum, { size }) => sum + size, file.size);
    if (last.length > 0 && last.length < BATCH.files && bytes < BATCH.bytes) last.push(file);
    else batches.push([file]);
  }
  return batches;
}

export function UploadCard({ id }: { id: string }) {
  const t = useMessages(documentMessages);
  const input = useRef<HTMLInputElement>(null);
  const [done, setDone] = useState(0);

  /** Gives the problems. A batch that is refused is halved, until the files at fault are found. */
  async function send(files: File[]): Promise<string[]> {
    const names = files.map(({ name }) => name).join(", ");
    if (files.some(({ size }) => size > MAX_UPLOAD_BYTES)) return [`${names}: ${t.tooLarge}`];
    const body = new FormData();
    for (const file of files) body.append("file", file);
    const response = await fetch(`/console-api/sendings/${id}/documents`, { method: "POST", body });
    if (response.ok) return [];
    if (files.length === 1 || ![400, 413].includes(response.status))
      return [((await response.json()) as { error: { message: string } }).error.message];
    const half = Math.ceil(files.length / 2);
    return [...(await send(files.slice(0, half))), ...(await send(files.slice(half)))];
  }

  const upload = useMutation({
    async mutationFn(files: File[]) {
      const problems: string[] = [];
      setDone(0);
      for (const batch of inBatches(files)) {
        setDone((count) => count + batch.length);
        problems.push(...(await send(batch).catch(() => [t.uploadFailed])));
      }
      return [...new Set(problems)];
    },
  });
  const take = (files: FileList | null) => !upload.isPending && upload.mutate([...(files ?? [])]);
  const problems = upload.data ?? [];

  return (
    <Card title={t.upload}>
      <div
        className="flex flex-col items-center gap-2 rounded-xl border border-dashed border-line-strong bg-canvas px-4 py-8 text-center"
        onDragOver={(event) => event.preventDefault()}
        onDrop={(event) => {
          event.preventDefault();
          take(event.dataTransfer.files);
        }}
      >
        <Button icon={Upload} loading={upload.isPending} onClick={() => input.current?.click()}>
          {t.choose}
        </Button>
        <p role="status" className="text-[13px] text-muted">
          {upload.isPending ? t.uploading(done, upload.variables.length) : t.drop}
        </p>
        <input
          ref={input}
          hidden
          multiple
          type="file"
          accept=".pdf,.zip"
          onChange={({ target }) => {
            take(target.files);
            target.value = "";
          }}
        />
      </div>
      <p className="mt-3 text-[13px] text-muted">{t.limits}</p>
      {problems.length > 0 && (
        <Notice tone="danger" className="mt-3">
          {problems.slice(0, SHOWN_PROBLEMS).map((problem) => (
            <p key={problem}>{problem}</p>
          ))}
          {problems.length > SHOWN_PROBLEMS && <p>+ {problems.length - SHOWN_PROBLEMS}</p>}
        </Notice>
      )}
    </Card>
  );
}

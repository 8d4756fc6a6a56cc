"use client";

import { Paperclip } from "lucide-react";
import { useEffect, useState } from "react";
import { useFormat } from "@/components/i18n/format";
import { useMessages } from "@/components/i18n/messages";
import { downloadFile, useFileStore, type FileInfo } from "./file-store";
import { contentMessages } from "./messages";

function useFileInfo(reference: string): Pick<FileLinkProps, "filename" | "filesize"> {
  const t = useMessages(contentMessages);
  const store = useFileStore();
  const [found, setFound] = useState<{ reference: string; file?: FileInfo }>();

  useEffect(() => {
    let isCurrent = true;
    void store
      .describe(reference)
      .catch(() => undefined)
      .then((file) => isCurrent && setFound({ reference, file }));
    return () => void (isCurrent = false);
  }, [store, reference]);

  return (found?.reference === reference && found.file) || { filename: t.file };
}

/** The file that a reference stands for, with its name, its size and a download. */
export function FileText({ reference }: { reference: string }) {
  return <FileLink reference={reference} {...useFileInfo(reference)} />;
}

export function FileName({ reference }: { reference: string }) {
  return <>{useFileInfo(reference).filename}</>;
}

interface FileLinkProps {
  reference: string;
  filename: string;
  filesize?: number;
}

export function FileLink({ reference, filename, filesize }: FileLinkProps) {
  const store = useFileStore();
  const t = useMessages(contentMessages);
  const format = useFormat();
  const [state, setState] = useState<"running" | "failed">();

  function download() {
    setState("running");
    downloadFile(store, reference).then(
      () => setState(undefined),
      () => setState("failed"),
    );
  }

  return (
    <span className="inline-flex max-w-full flex-wrap items-center gap-x-2">
      <button
        type="button"
        aria-busy={state === "running"}
        className="link inline-flex min-h-6 min-w-0 items-center gap-1.5 text-left wrap-anywhere aria-busy:opacity-70"
        onClick={download}
      >
        <Paperclip aria-hidden className="size-[1em] shrink-0" />
        {filename}
      </button>
      {filesize !== undefined && (
        <span className="text-[0.9em] whitespace-nowrap text-muted">{format.bytes(filesize)}</span>
      )}
      {state === "failed" && (
        <span role="alert" className="w-full text-[0.9em] text-danger">
          {t.downloadFailed}
        </span>
      )}
    </span>
  );
}

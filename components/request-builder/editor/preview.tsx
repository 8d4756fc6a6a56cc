"use client";

import { useQuery } from "@tanstack/react-query";
import { useEffect, useRef, useState } from "react";
import { FileStoreContext, useFileStore, type FileStore } from "@/components/content/file-store";
import { messageAt, type Problems } from "@/components/content/problems";
import { useMessages } from "@/components/i18n/messages";
import type { Answers } from "@/components/request-form/answer";
import { useTRPC } from "@/components/trpc/client";
import { toast } from "@/components/ui/toast";
import { PhoneFrame } from "@/components/sandbox/phone-frame";
import type { Request } from "@/protocol/content/requests";
import { FormView } from "@/wallet/screens/form-view";
import type { Outline } from "../document/outline";
import { previewable } from "../document/previewable";
import { builderMessages } from "../messages";

const ROOM_ABOVE_ITEM = 160;

interface PreviewProps {
  outline: Outline;
  problems: Problems;
  /** The key of the item that is being edited. */
  selected?: string;
}

/** The wallet's own form, fed with the Request as it stands. */
export function Preview({ outline, problems, selected = "" }: PreviewProps) {
  const t = useMessages(builderMessages);
  const { request, keys, hidden } = previewable(
    outline,
    (path) => messageAt(problems, ...path) !== undefined,
  );

  const root = useRef<HTMLDivElement>(null);
  const position = keys.indexOf(selected);
  useEffect(() => {
    // Not `scrollIntoView`, which would move the page away from the editor too.
    const item = root.current?.querySelectorAll<HTMLElement>("[data-item]")[position];
    item?.offsetParent?.scrollTo({ top: item.offsetTop - ROOM_ABOVE_ITEM });
  }, [position]);

  return (
    <div ref={root} className="flex flex-col gap-3">
      <h2 className="text-center text-[13px] font-medium text-muted">{t.preview}</h2>
      <PhoneFrame label={t.preview}>
        {request.items.length > 0 ? (
          // Trial answers are kept by position, so they start afresh when positions change.
          <Trial key={keys.join()} content={request} />
        ) : (
          <p className="m-auto px-6 text-center text-muted">{t.previewEmpty}</p>
        )}
      </PhoneFrame>
      {hidden > 0 && (
        <p className="text-center text-[13px] text-muted">{t.previewHidden(hidden)}</p>
      )}
    </div>
  );
}

function Trial({ content }: { content: Request }) {
  const t = useMessages(builderMessages);
  const sender = useQuery(useTRPC().organisation.sender.queryOptions()).data;
  const stored = useFileStore();
  const [files] = useState(() => trialFiles(stored));
  const [answers, setAnswers] = useState<Answers>({});
  return (
    <FileStoreContext value={files}>
      <FormView
        request={{ sender: { address: "", ...sender }, content, offers: [] }}
        answers={answers}
        onChange={setAnswers}
        onSubmit={() => toast(t.previewDone)}
      />
    </FileStoreContext>
  );
}

/** A file that is chosen in the preview stays in the page. */
function trialFiles(stored: FileStore): FileStore {
  const chosen = new Map<string, File>();
  return {
    maxBytes: stored.maxBytes,
    attach(file) {
      const reference = `a-file-that-was-chosen-in-the-preview-${chosen.size}`;
      chosen.set(reference, file);
      return Promise.resolve(reference);
    },
    async describe(reference) {
      const file = chosen.get(reference);
      return file ? { filename: file.name, filesize: file.size } : stored.describe(reference);
    },
    read: async (reference) => chosen.get(reference) ?? stored.read(reference),
  };
}

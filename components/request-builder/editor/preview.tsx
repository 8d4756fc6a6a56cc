"use client";

import { useEffect, useRef } from "react";
import { messageAt, type Problems } from "@/components/content/problems";
import { useMessages } from "@/components/i18n/messages";
import { RequestForm } from "@/components/request-form/request-form";
import { toast } from "@/components/ui/toast";
import { PhoneFrame, ScreenHeading } from "@/components/sandbox/phone-frame";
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
  const done = () => toast(t.previewDone);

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
        <ScreenHeading title={request.title} description={request.description} />
        {request.items.length > 0 ? (
          // Trial answers are kept by position, so they start afresh when positions change.
          <RequestForm key={keys.join()} request={request} onAccept={done} onReject={done} />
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

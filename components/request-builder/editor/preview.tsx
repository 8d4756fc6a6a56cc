"use client";

import { messageAt, type Problems } from "@/components/content/problems";
import { useMessages } from "@/components/i18n/messages";
import { RequestForm } from "@/components/request-form/request-form";
import { toast } from "@/components/ui/toast";
import { PhoneFrame, ScreenHeading } from "@/components/wallet/phone-frame";
import type { Outline } from "../document/outline";
import { previewable } from "../document/previewable";
import { builderMessages } from "../messages";

/** The wallet's own form, fed with the Request as it stands. */
export function Preview({ outline, problems }: { outline: Outline; problems: Problems }) {
  const t = useMessages(builderMessages);
  const { request, keys, hidden } = previewable(
    outline,
    (path) => messageAt(problems, ...path) !== undefined,
  );
  const done = () => toast(t.previewDone);

  return (
    <div className="flex flex-col gap-3">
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

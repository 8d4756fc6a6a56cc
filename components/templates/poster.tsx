"use client";

import { useQuery } from "@tanstack/react-query";
import { QRCodeSVG } from "qrcode.react";
import { useFormat } from "@/components/i18n/format";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { codeLook, type CodeProps } from "./code-card";
import { templateMessages } from "./messages";

/** What a code's page becomes on paper. A PIN is never printed beside its code. */
export function Poster({ template: { link, content, protection, expiresAt }, name }: CodeProps) {
  const t = useMessages(templateMessages);
  const format = useFormat();
  const sender = useQuery(useTRPC().organisation.get.queryOptions()).data;
  const request = "onNewRelationship" in content ? content.onNewRelationship : undefined;
  const lastDay = [request?.expiresAt, expiresAt]
    .flatMap((day) => day ?? [])
    .sort((a, b) => Date.parse(a) - Date.parse(b))[0];
  const contact = [sender?.phone, sender?.email, sender?.website].filter(Boolean).join(" · ");
  if (!link) return null;

  return (
    <div
      data-poster
      className="hidden flex-col items-center gap-5 px-6 text-center text-black print:flex"
    >
      {sender?.name && (
        <div className="flex w-full items-center justify-center gap-4 border-b border-black/30 pt-4 pb-5">
          {sender.logoUrl && (
            <img src={sender.logoUrl} alt="" className="h-14 max-w-48 object-contain" />
          )}
          <p className="text-2xl font-semibold tracking-tight">{sender.name}</p>
        </div>
      )}
      <p className="mt-3 text-4xl font-semibold tracking-tight">{name}</p>
      {request?.description && (
        <p className="line-clamp-4 max-w-xl text-lg">{request.description}</p>
      )}
      <QRCodeSVG
        value={link}
        role="img"
        aria-label={t.codeFor(name)}
        className="size-[10cm]"
        {...codeLook}
      />
      <ol className="grid grid-cols-3 gap-6 text-left text-base">
        {t.steps.map((step, index) => (
          <li key={step}>
            <span className="block text-2xl font-semibold">{index + 1}</span>
            {step}
          </li>
        ))}
      </ol>
      <p className="text-base font-medium">
        {t.secretHint[protection]} {lastDay && `${t.validUntil} ${format.date(lastDay)}`}
      </p>
      <p>
        {contact && (
          <span className="block">
            {t.help} {contact}
          </span>
        )}
        {sender?.postalAddress?.replaceAll("\n", ", ")}
      </p>
    </div>
  );
}

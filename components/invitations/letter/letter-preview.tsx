"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { QrCode } from "lucide-react";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { ButtonLink } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import type { Letter } from "@/server/features/invitations/letters/wording";
import { fillText } from "./fill-text";
import { letterMessages } from "./messages";

export interface Sample {
  columns: string[];
  cells?: string[];
  hasPin: boolean;
  /** As a date input holds it. */
  lastDay: string;
}

const languageTags = { en: "en-GB", de: "de-DE" };

/** The first letter with the words of the PDF, which has the exact layout. */
export function LetterPreview({ letter, sample }: { letter: Letter; sample: Sample }) {
  const t = useMessages(letterMessages);
  const { language } = letter;
  const { data: frame } = useQuery(
    useTRPC().invitations.letterFrame.queryOptions(
      { language, hasPin: sample.hasPin },
      { placeholderData: keepPreviousData },
    ),
  );
  if (!frame) return <div className="aspect-[210/297] rounded-sm border bg-white" />;

  const fill = (text: string) => fillText(text, sample.columns, sample.cells);
  const text = letter.text.trimEnd();
  const day = new Date(sample.lastDay);
  const lastDay = Number.isNaN(day.getTime())
    ? "…"
    : day.toLocaleDateString(languageTags[language], { dateStyle: "long", timeZone: "UTC" });

  return (
    <div className="flex min-w-0 flex-col gap-3">
      {!frame.name && (
        <Notice
          tone="warning"
          action={
            <ButtonLink size="sm" href="/settings">
              {t.toSettings}
            </ButtonLink>
          }
        >
          {t.noName}
        </Notice>
      )}
      <figure aria-label={t.preview} className="@container">
        <div
          lang={language}
          className="flex min-h-[141cqw] flex-col gap-[1.2em] rounded-sm border bg-white px-[9cqw] pt-[7cqw] pb-[3cqw] text-[2.5cqw]/[1.35] wrap-anywhere whitespace-pre-wrap text-black shadow-card"
        >
          <div className="flex min-h-[4.5em] items-center justify-between gap-[1em] border-b border-neutral-400 pb-[0.8em]">
            <p className="text-[1.4em]/tight font-bold">{frame.name}</p>
            {frame.logoUrl && (
              <img src={frame.logoUrl} alt="" className="max-h-[3.6em] max-w-[35%]" />
            )}
          </div>
          <div className="mt-[1em] min-h-[7em] w-2/3">
            <p className="mb-[0.4em] text-[0.7em]">{fill(letter.sender) || frame.returnAddress}</p>
            {fill(letter.address).replace(/\n\s*\n/g, "\n")}
          </div>
          <p className="font-bold">{fill(letter.subject)}</p>
          <p>
            {fill(text)}
            {frame.name && text.endsWith(frame.closing) && `\n${frame.name}`}
          </p>
          <div className="flex items-center gap-[0.8em] rounded-[0.4em] border border-neutral-400 p-[0.8em]">
            <QrCode aria-hidden strokeWidth={1.25} className="size-[8em] shrink-0" />
            <div className="flex flex-col gap-[0.3em] text-[0.9em]">
              <p className="font-bold">{frame.heading}</p>
              <ol className="list-decimal pl-[1.4em]">
                {frame.steps.map((step) => (
                  <li key={step}>{step}</li>
                ))}
              </ol>
              <p className="font-bold">{frame.answerBy.replace("{day}", lastDay)}</p>
            </div>
          </div>
          <p className="text-[0.9em]">
            {[frame.personal, frame.pin, frame.help].filter(Boolean).join(" ")}
          </p>
          <p className="mt-auto text-[0.7em] text-neutral-600">{frame.footer.join("\n")}</p>
        </div>
      </figure>
    </div>
  );
}

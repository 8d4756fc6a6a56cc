"use client";

import { FolderArchive } from "lucide-react";
import { useFormat } from "@/components/i18n/format";
import { useLocale, useMessages } from "@/components/i18n/messages";
import type { Outputs } from "@/components/trpc/client";
import { useCan } from "@/components/trpc/session";
import { buttonClass } from "@/components/ui/button";
import { cardClass } from "@/components/ui/card";
import { Progress } from "@/components/ui/progress";
import { messages } from "./messages";

type Question = Outputs["responses"]["summary"]["questions"][number];

export function QuestionSummary({ formId, question }: { formId: string; question: Question }) {
  const t = useMessages(messages);
  const format = useFormat();
  const locale = useLocale();
  const canExport = useCan("operator");
  const { label, kind, given, empty, withdrawn, choices, average, latest } = question;
  const isAgreement = kind === "consent" || kind === "confirmation";
  const total = isAgreement ? given + empty + withdrawn : given;
  const bars = isAgreement
    ? [
        { label: t.given[kind], count: given },
        { label: t.notGiven[kind], count: empty },
        ...(withdrawn > 0 ? [{ label: t.consentWithdrawn, count: withdrawn }] : []),
      ]
    : choices;

  return (
    <section aria-label={label} className={`${cardClass} flex flex-col gap-4 p-5`}>
      <div>
        <h2 className="text-[15px] font-semibold tracking-tight wrap-anywhere">{label}</h2>
        <p className="text-[13px] text-muted">
          {t.answers(total, format.number(total))}
          {!isAgreement && empty > 0 && ` · ${t.leftEmpty(format.number(empty))}`}
        </p>
      </div>
      {average !== null && <Figure value={format.number(average)} unit={t.average} />}
      {bars.length > 0 && (
        <ul className="flex flex-col gap-3">
          {bars.map(({ label, count }, index) => (
            <li key={index}>
              <p className="mb-1 flex justify-between gap-4">
                <span className="wrap-anywhere">{label}</span>
                <span className="shrink-0 tabular-nums">
                  <span className="font-medium">{format.number(count)}</span>
                  <span className="text-muted">
                    {" "}
                    · {Math.round((100 * count) / Math.max(1, total))}%
                  </span>
                </span>
              </p>
              <Progress
                label={label}
                value={count}
                total={total}
                tone={!isAgreement ? "info" : index === 0 ? "success" : "neutral"}
              />
            </li>
          ))}
        </ul>
      )}
      {latest.length > 0 && (
        <ul className="flex flex-col gap-1.5">
          {latest.map((text, index) => (
            <li key={index} className="truncate rounded-lg bg-subtle px-3 py-1.5">
              {text}
            </li>
          ))}
        </ul>
      )}
      {kind === "file" && (
        <div className="flex flex-wrap items-center justify-between gap-3">
          <Figure value={format.number(given)} unit={t.files(given)} />
          {canExport && given > 0 && (
            <a
              href={`/console-api/responses.zip?form=${formId}&locale=${locale}`}
              className={buttonClass()}
            >
              <FolderArchive aria-hidden className="size-4" />
              {t.zip}
            </a>
          )}
        </div>
      )}
    </section>
  );
}

function Figure({ value, unit }: { value: string; unit: string }) {
  return (
    <p className="text-muted">
      <span className="text-2xl font-semibold tracking-tight text-ink tabular-nums">{value}</span>{" "}
      {unit}
    </p>
  );
}

"use client";

import clsx from "clsx";
import { Check } from "lucide-react";
import { useSearchParams } from "next/navigation";
import { useRef } from "react";
import { useMessages } from "@/components/i18n/messages";
import { Button } from "@/components/ui/button";
import { ErrorText, Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { pushParam } from "@/components/ui/url-state";
import { messages } from "../messages";
import { CheckStep } from "./check-step";
import { ColumnsStep } from "./columns-step";
import { CreateStep } from "./create-step";
import { useFlow } from "./draft";
import { FileStep } from "./file-step";
import { newListMessages } from "./messages";

const steps = ["file", "columns", "check", "create"] as const;

export function NewListPage() {
  const common = useMessages(messages);
  const t = useMessages(newListMessages);
  const params = useSearchParams();
  const flow = useFlow(params.get("form") ?? "");
  // The step is in the URL, so that the browser's Back leads to the one before.
  const position = flow.draft.upload
    ? Math.max(
        0,
        steps.findIndex((name) => name === params.get("step")),
      )
    : 0;
  const top = useRef<HTMLOListElement>(null);
  const { preview, error, isChecking } = flow;
  const table = preview?.table;
  const step = steps[position];

  const isSettled = {
    file: table !== undefined,
    columns: table?.formProblems.length === 0 && table.slots.every(({ problem }) => !problem),
    check: preview?.isReady && (flow.draft.delivery !== "email" || flow.draft.emailColumn),
  };

  function go(next: number) {
    pushParam("step", steps[next]);
    top.current?.focus();
  }
  const readAgain = (
    <Button size="sm" onClick={() => flow.change({ reading: {}, answered: [] })}>
      {t.file.readAgain}
    </Button>
  );
  const back = position > 0 && <Button onClick={() => go(position - 1)}>{t.back}</Button>;

  return (
    <div className="max-w-4xl">
      <PageHeader
        title={common.invite}
        description={t.description}
        back={{ href: "/invitations", label: common.title }}
        actions={
          flow.draft.upload && (
            <Button variant="ghost" onClick={flow.startOver}>
              {t.startOver}
            </Button>
          )
        }
      />
      <div className="flex flex-col gap-6">
        <ol
          ref={top}
          tabIndex={-1}
          aria-label={t.stepsLabel}
          className="flex items-center gap-3 outline-none"
        >
          {steps.map((name, index) => (
            <li
              key={name}
              aria-current={index === position ? "step" : undefined}
              className="flex items-center gap-2 not-last:flex-1 not-last:after:ml-1 not-last:after:h-px not-last:after:flex-1 not-last:after:bg-line-strong"
            >
              <span
                aria-hidden
                className={clsx(
                  "flex size-6 shrink-0 items-center justify-center rounded-full text-xs font-semibold",
                  index === position
                    ? "bg-accent text-white"
                    : index < position
                      ? "bg-accent-soft text-accent-ink"
                      : "border border-line-strong text-muted",
                )}
              >
                {index < position ? <Check className="size-3.5" strokeWidth={3} /> : index + 1}
              </span>
              <span
                className={clsx(
                  "whitespace-nowrap",
                  index === position ? "font-medium" : "text-muted max-sm:sr-only",
                )}
              >
                {t.steps[name]}
              </span>
            </li>
          ))}
        </ol>

        {step === "file" && <FileStep flow={flow} />}
        {step === "columns" && table && <ColumnsStep flow={flow} table={table} />}
        {step === "check" && table && <CheckStep flow={flow} table={table} />}
        {error && (
          <Notice
            tone="danger"
            title={t.file.unreadable}
            action={Object.keys(flow.draft.reading).length > 0 && readAgain}
          >
            <ErrorText error={error} />
          </Notice>
        )}

        {step === "create" && table ? (
          <CreateStep flow={flow} table={table} back={back} />
        ) : (
          <div className="flex items-center gap-3">
            {back}
            <p role="status" className="flex-1 text-right text-[13px] text-muted">
              {isChecking && t.reading}
            </p>
            <Button
              variant="primary"
              disabled={isChecking || !step || step === "create" || !isSettled[step]}
              onClick={() => go(position + 1)}
            >
              {t.next}
            </Button>
          </div>
        )}
      </div>
    </div>
  );
}

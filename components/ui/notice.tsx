"use client";

import clsx from "clsx";
import { CircleAlert, CircleCheck, Info, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { useMessages } from "@/components/i18n/messages";
import { isUnreachable, problemAt } from "@/components/trpc/problem";
import { tones, type Tone } from "./badge";
import { uiMessages } from "./messages";

const icons = {
  neutral: Info,
  info: Info,
  success: CircleCheck,
  warning: TriangleAlert,
  danger: CircleAlert,
};

interface NoticeProps {
  tone?: Tone;
  title?: ReactNode;
  action?: ReactNode;
  className?: string;
  children?: ReactNode;
}

export function Notice({ tone = "neutral", title, action, className, children }: NoticeProps) {
  const Icon = icons[tone];
  return (
    <div
      role={tone === "danger" ? "alert" : undefined}
      className={clsx(
        "flex flex-wrap items-center gap-3 rounded-lg px-3.5 py-3 text-[13px]/5",
        tones[tone],
        className,
      )}
    >
      <div className="flex min-w-0 flex-1 basis-48 gap-2.5">
        <Icon aria-hidden className="mt-0.5 size-4 shrink-0" />
        <div className="min-w-0 wrap-anywhere">
          {title && <p className="font-semibold">{title}</p>}
          {children}
        </div>
      </div>
      {action}
    </div>
  );
}

/** An error in words for the user. */
export function ErrorText({ error }: { error: unknown }) {
  const t = useMessages(uiMessages);
  if (isUnreachable(error)) return t.unreachable;
  return error instanceof Error ? error.message : String(error);
}

/** A form's error, unless it lies at one of the `fields`, which show their own. */
export function FormError({ error, fields = [] }: { error: unknown; fields?: readonly string[] }) {
  if (!error || fields.some((field) => problemAt(error, field))) return null;
  return (
    <Notice tone="danger">
      <ErrorText error={error} />
    </Notice>
  );
}

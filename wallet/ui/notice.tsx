import clsx from "clsx";
import type { ReactNode } from "react";
import { tones, type Tone } from "@/components/ui/badge";
import { problemIn, useProblemText } from "../problem-text";

interface NoticeProps {
  tone: Tone;
  title?: string;
  children?: ReactNode;
}

export function Notice({ tone, title, children }: NoticeProps) {
  return (
    <div
      role={tone === "danger" ? "alert" : undefined}
      className={clsx("flex flex-col gap-1 rounded-xl px-4 py-3 wrap-anywhere", tones[tone])}
    >
      {title && <p className="font-semibold">{title}</p>}
      {children && <div className="flex flex-col gap-3 text-ink">{children}</div>}
    </div>
  );
}

/** Why an operation failed, and what to do about it. */
export function ErrorNotice({ error }: { error: unknown }) {
  const textOf = useProblemText();
  if (!error) return null;
  const { title, text } = textOf(problemIn(error));
  return (
    <Notice tone="danger" title={title}>
      {text}
    </Notice>
  );
}

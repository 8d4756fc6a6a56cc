import clsx from "clsx";
import type { ReactNode } from "react";
import { useMessages } from "@/components/i18n/messages";
import { tones, type Tone } from "@/components/ui/badge";
import { commonMessages } from "../messages/common";
import { problemIn, useProblemText } from "../problem-text";
import { Button } from "./button";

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
  const { reload } = useMessages(commonMessages);
  if (!error) return null;
  const problem = problemIn(error);
  const { title, text } = textOf(problem);
  return (
    <Notice tone="danger" title={title}>
      {text}
      {problem.kind === "reloadNeeded" && (
        <Button onClick={() => location.reload()}>{reload}</Button>
      )}
    </Notice>
  );
}

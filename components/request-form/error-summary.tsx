"use client";

import { useId, type Ref } from "react";
import type { Problems } from "@/components/content/problems";
import { useLocale, useMessages } from "@/components/i18n/messages";
import type { RequestItem } from "@/protocol/content/request-items";
import { requestFormMessages } from "./messages";
import { questionLabel } from "./question-label";

export interface Fault {
  item: RequestItem;
  position: number;
  problems: Problems;
}

interface ErrorSummaryProps {
  ref: Ref<HTMLDivElement>;
  faulty: readonly Fault[];
  onShow: (position: number) => void;
}

/** Lists the items that keep a form from being sent. Each entry leads to its field. */
export function ErrorSummary({ ref, faulty, onShow }: ErrorSummaryProps) {
  const t = useMessages(requestFormMessages);
  const locale = useLocale();
  const id = useId();
  return (
    <div
      ref={ref}
      role="group"
      aria-labelledby={id}
      tabIndex={-1}
      className="scroll-mt-4 rounded-xl border-2 border-danger p-4 outline-danger"
    >
      <p id={id} className="font-semibold">
        {t.summary}
      </p>
      <ul className="mt-2 flex flex-col gap-2">
        {faulty.map(({ item, position, problems }) => (
          <li key={position}>
            <button
              type="button"
              className="min-h-6 text-left wrap-anywhere text-danger underline underline-offset-2"
              onClick={() => onShow(position)}
            >
              {`${withColon(questionLabel(item, locale))} ${summarise(problems) ?? t.incomplete}`}
            </button>
          </li>
        ))}
      </ul>
    </div>
  );
}

const withColon = (label: string) => (/[?:.!]$/.test(label) ? label : `${label}:`);

/** Only a message about the item as a whole makes sense beside the item's name. */
function summarise([first]: Problems): string | undefined {
  return [undefined, "value"].includes(first?.path[0]?.toString()) ? first?.message : undefined;
}

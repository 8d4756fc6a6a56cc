import { useId, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { useMessages } from "@/components/i18n/messages";
import { commonMessages } from "../messages/common";
import { Button, type Variant } from "./button";
import { ErrorNotice } from "./notice";
import { useAction } from "./use-action";

interface ConfirmProps {
  wording: { label: string; question: string; text: string; confirm: string };
  variant?: Variant;
  onConfirm: () => unknown;
}

/** A button that first asks, in its own place, before something that cannot be undone. */
export function Confirm({ wording, variant, onConfirm }: ConfirmProps) {
  const t = useMessages(commonMessages);
  const id = useId();
  const root = useRef<HTMLDivElement>(null);
  const [isAsking, setIsAsking] = useState(false);

  function ask(next: boolean) {
    flushSync(() => setIsAsking(next));
    root.current?.querySelector<HTMLElement>("[tabindex], button")?.focus();
  }
  const action = useAction(async () => {
    await onConfirm();
    ask(false);
  });

  return (
    <div ref={root}>
      {isAsking ? (
        <div
          role="group"
          aria-labelledby={id}
          aria-describedby={`${id}-text`}
          tabIndex={-1}
          className="flex scroll-my-24 flex-col gap-3 rounded-2xl border border-line-strong bg-surface p-4 wrap-anywhere shadow-card outline-none"
        >
          <p id={id} className="text-lg/6 font-semibold">
            {wording.question}
          </p>
          <p id={`${id}-text`}>{wording.text}</p>
          <ErrorNotice error={action.error} />
          <Button variant="danger" running={action.running} onClick={action.run}>
            {wording.confirm}
          </Button>
          <Button onClick={() => ask(false)}>{t.cancel}</Button>
        </div>
      ) : (
        <Button variant={variant} onClick={() => ask(true)}>
          {wording.label}
        </Button>
      )}
    </div>
  );
}

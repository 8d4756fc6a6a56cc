import clsx from "clsx";
import { useMessages } from "@/components/i18n/messages";
import { commonMessages } from "../messages/common";

/** How many things are new, if any. */
export function NewCount({ count, className }: { count: number; className?: string }) {
  const t = useMessages(commonMessages);
  if (count === 0) return null;
  return (
    <span
      className={clsx(
        "min-w-4.5 shrink-0 rounded-full bg-accent px-1 text-center text-[11px]/4.5 text-white",
        className,
      )}
    >
      {count}
      <span className="sr-only">{` ${t.new}`}</span>
    </span>
  );
}

import clsx from "clsx";
import { User } from "lucide-react";
import { tintOf } from "./tint";

/** A person's initials. It stands beside their name, so screen readers skip it. */
export function Avatar({ name, large }: { name?: string | null; large?: boolean }) {
  const letters = (name ?? "").split(/\s+/).flatMap((word) => /^\p{L}/u.exec(word) ?? []);
  const initials = letters.length > 1 ? `${letters[0]}${letters.at(-1)}` : letters[0];

  return (
    <span
      aria-hidden
      className={clsx(
        "inline-flex shrink-0 items-center justify-center rounded-full font-semibold tracking-normal uppercase",
        name ? tintOf(name) : "bg-subtle text-muted",
        large ? "size-14 text-lg" : "size-8 text-xs",
      )}
    >
      {initials ?? <User className="size-4" />}
    </span>
  );
}

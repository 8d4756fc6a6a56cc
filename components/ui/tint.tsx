import clsx from "clsx";
import type { LucideIcon } from "lucide-react";
import { tones } from "./badge";

const tints = { ...tones, teal: "bg-teal-soft text-teal", plum: "bg-plum-soft text-plum" };
export type Tint = keyof typeof tints;

const cheerful = [tints.info, tints.teal, tints.plum, tints.success, tints.warning];

/** Classes for a fill and its text. The same text always gets the same ones. */
export function tintOf(text: string): string | undefined {
  const hash = [...text].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 9973, 0);
  return cheerful[hash % cheerful.length];
}

/** An icon on a coloured square, which tells the kind of a row at a glance. */
export function IconTile({ icon: Icon, tint = "info" }: { icon: LucideIcon; tint?: Tint }) {
  return (
    <span
      aria-hidden
      className={clsx(
        "inline-flex size-8 shrink-0 items-center justify-center rounded-lg",
        tints[tint],
      )}
    >
      <Icon className="size-4" />
    </span>
  );
}

import {
  ClipboardList,
  Mail,
  PencilLine,
  ShieldOff,
  TriangleAlert,
  UserPlus,
  type LucideIcon,
} from "lucide-react";
import type { Outputs } from "@/components/trpc/client";
import type { Tint } from "@/components/ui/tint";

export type Entry = Outputs["home"]["entry"];
export type EntryKey = Pick<Entry, "kind" | "subject">;

export const kindLooks: Record<Entry["kind"], { icon: LucideIcon; tint: Tint }> = {
  application: { icon: UserPlus, tint: "success" },
  request: { icon: ClipboardList, tint: "plum" },
  mail: { icon: Mail, tint: "info" },
  change: { icon: PencilLine, tint: "teal" },
  consent: { icon: ShieldOff, tint: "warning" },
  failure: { icon: TriangleAlert, tint: "danger" },
};

export const entryKinds = Object.keys(kindLooks) as Entry["kind"][];

export const isSame = (a: EntryKey, b: EntryKey | undefined) =>
  a.kind === b?.kind && a.subject === b.subject;

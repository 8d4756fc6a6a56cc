"use client";

import { useQuery } from "@tanstack/react-query";
import { ClipboardList, FileText, Mail, ShieldCheck, Trash2 } from "lucide-react";
import Link from "next/link";
import { useFormat } from "@/components/i18n/format";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { Badge } from "@/components/ui/badge";
import { Progress } from "@/components/ui/progress";
import { RelativeTime } from "@/components/ui/time";
import { IconTile } from "@/components/ui/tint";
import type { Sending } from "@/server/features/sendings/objects";
import { sendingMessages } from "./messages";

const tiles = {
  Form: { icon: ClipboardList, tint: "info" },
  Mail: { icon: Mail, tint: "teal" },
  Consent: { icon: ShieldCheck, tint: "success" },
  Documents: { icon: FileText, tint: "plum" },
  Erasure: { icon: Trash2, tint: "danger" },
} as const;

const tones = {
  Draft: "neutral",
  Running: "info",
  Completed: "success",
  Cancelled: "warning",
} as const;

export function useTitleOf(): (sending: Sending) => string {
  const t = useMessages(sendingMessages);
  return ({ kind, title, total }) => (kind === "Erasure" ? t.erasureOf(total) : title);
}

export function SendingStatus({ status }: Pick<Sending, "status">) {
  return <Badge tone={tones[status]}>{useMessages(sendingMessages).statuses[status]}</Badge>;
}

/** A form's sendings, or those under way. It shows nothing if there are none. */
export function SendingList(filter: { formId?: string; status?: Sending["status"] }) {
  const sendings = useQuery(useTRPC().sendings.list.queryOptions(filter)).data?.items ?? [];
  return sendings.length > 0 && <SendingRows sendings={sendings} />;
}

export function SendingRows({ sendings }: { sendings: readonly Sending[] }) {
  const t = useMessages(sendingMessages);
  const titleOf = useTitleOf();
  return (
    <ul aria-label={t.title} className="@container divide-y">
      {sendings.map((sending) => (
        <li
          key={sending.id}
          className="relative flex flex-wrap items-center gap-x-3.5 gap-y-2.5 px-5 py-3.5 hover:bg-canvas"
        >
          <IconTile {...tiles[sending.kind]} />
          <div className="min-w-0 flex-1">
            <Link
              href={`/sendings/${sending.id}`}
              prefetch={false}
              className="block truncate rounded-xs font-medium after:absolute after:inset-0"
            >
              {titleOf(sending)}
            </Link>
            <p className="truncate text-[13px] text-muted">
              {t.kinds[sending.kind]} · {sending.createdBy} ·{" "}
              <RelativeTime value={sending.createdAt} />
            </p>
          </div>
          {sending.status !== "Completed" && <SendingStatus status={sending.status} />}
          {sending.status !== "Draft" && <Outcome sending={sending} />}
        </li>
      ))}
    </ul>
  );
}

function Outcome({ sending: { kind, total, counts } }: { sending: Sending }) {
  const t = useMessages(sendingMessages);
  const { number } = useFormat();
  const due = total - counts.skipped - counts.erased;
  return (
    <div className="w-full @xl:w-60">
      <p className="mb-1.5 flex justify-between gap-3 text-[13px] text-muted tabular-nums">
        {t[kind === "Erasure" ? "erasedOf" : "sentOf"](number(counts.done), number(due))}
        {counts.failed > 0 && (
          <span className="text-danger">{t.notReached(number(counts.failed))}</span>
        )}
      </p>
      <Progress label={t.progress} value={counts.done} total={due} />
    </div>
  );
}

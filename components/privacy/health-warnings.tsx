"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { useFormat } from "@/components/i18n/format";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC, type Outputs } from "@/components/trpc/client";
import { problemOf } from "@/components/trpc/problem";
import { useCan } from "@/components/trpc/session";
import { Button, ButtonLink } from "@/components/ui/button";
import { Confirm } from "@/components/ui/confirm";
import { Notice } from "@/components/ui/notice";
import { warningMessages } from "./warning-messages";

type Warning = Outputs["health"]["warnings"][number];

const GRAVE: Warning["kind"][] = ["database", "diskFull", "otherConnector", "movedData"];

/** What keeps Pairline from working normally. It stands above every page, and is mostly empty. */
export function HealthWarnings() {
  const trpc = useTRPC();
  const {
    data = [],
    error,
    refetch,
  } = useQuery(
    trpc.health.warnings.queryOptions(undefined, {
      refetchInterval: 30_000,
      retry: false,
      meta: { live: false },
    }),
  );
  // Without the database, the session cannot be checked, so the call itself fails.
  const isSilent = problemOf(error)?.code === "error.pairline.database.unreachable";
  const warnings: Warning[] = isSilent ? [{ kind: "database" }] : data;
  if (warnings.length === 0) return null;

  return (
    <div className="mb-10 flex flex-col gap-2 print:hidden">
      {warnings.map((warning) => (
        <WarningNotice
          key={`${warning.kind} ${warning.subject}`}
          {...warning}
          onResolved={() => void refetch()}
        />
      ))}
    </div>
  );
}

function WarningNotice({
  kind,
  subject,
  count = 0,
  until,
  serverTime,
  onResolved,
}: Warning & { onResolved: () => void }) {
  const t = useMessages(warningMessages);
  const format = useFormat();
  const trpc = useTRPC();
  const isAdmin = useCan("admin");
  const dismiss = useMutation(
    trpc.health.dismissOtherConnector.mutationOptions({ onSuccess: onResolved }),
  );
  const confirmClock = useMutation(
    trpc.health.confirmClock.mutationOptions({ onSuccess: onResolved }),
  );
  const { title, text } = t[kind];

  return (
    <Notice
      tone={GRAVE.includes(kind) ? "danger" : "warning"}
      title={title}
      action={
        <>
          {kind === "lostContacts" && (
            <ButtonLink size="sm" href="/events?view=setAside">
              {t.showThem}
            </ButtonLink>
          )}
          {kind === "clock" && isAdmin && (
            <Confirm
              title={t.confirmClock}
              confirmLabel={t.clockIsRight}
              onConfirm={() => confirmClock.mutateAsync()}
              trigger={<Button size="sm">{t.clockIsRight}</Button>}
            >
              {t.thenDeleted}
            </Confirm>
          )}
          {kind === "otherConnector" && isAdmin && (
            <Button size="sm" loading={dismiss.isPending} onClick={() => dismiss.mutate()}>
              {t.resolved}
            </Button>
          )}
        </>
      }
    >
      {text({
        subject,
        count,
        until: until && format.dateTime(until),
        serverTime: serverTime && format.dateTime(serverTime),
      })}
    </Notice>
  );
}

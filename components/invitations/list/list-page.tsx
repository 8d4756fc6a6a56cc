"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { CalendarPlus, Plus, Trash2 } from "lucide-react";
import { useRouter } from "next/navigation";
import { useState } from "react";
import { useFormat } from "@/components/i18n/format";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { useCan } from "@/components/trpc/session";
import { Button } from "@/components/ui/button";
import { Confirm } from "@/components/ui/confirm";
import { Dialog } from "@/components/ui/dialog";
import { Menu, MenuItem } from "@/components/ui/menu";
import { PageHeader } from "@/components/ui/page-header";
import { Progress } from "@/components/ui/progress";
import { QueryState } from "@/components/ui/states";
import { Total, Totals } from "@/components/ui/totals";
import type { InvitationList } from "@/server/features/invitations/objects";
import { EmailsCard } from "../email/emails-card";
import { messages } from "../messages";
import { JobStatus, totalsOf, useDayFormat } from "../status";
import { DownloadLink } from "./download-link";
import { AskExpiry, ExpiredNotice, JobCard } from "./job";
import { LettersCard } from "./letters-card";
import { listMessages } from "./messages";
import { RepairForm } from "./repair-form";
import { repairMessages } from "./repair-messages";
import { openRow } from "./row-dialog";
import { Rows } from "./rows";
import { useRowFilter } from "./use-row-filter";

export function ListPage({ id }: { id: string }) {
  const query = useQuery(
    useTRPC().invitations.get.queryOptions(
      { id },
      { refetchInterval: ({ state }) => state.data?.status === "Running" && 1000 },
    ),
  );
  return <QueryState query={query}>{(list) => <List list={list} />}</QueryState>;
}

function List({ list }: { list: InvitationList }) {
  const common = useMessages(messages);
  const t = useMessages(listMessages);
  const { number } = useFormat();
  const formatDay = useDayFormat();
  const language = useLocale();
  const canChange = useCan("operator");
  const { status, search } = useRowFilter(list);
  const { answered, people } = totalsOf(list);
  const { counts } = list;

  return (
    <>
      <PageHeader
        title={list.name}
        badge={list.status !== "Completed" && <JobStatus status={list.status} />}
        back={{ href: "/invitations", label: common.title }}
        actions={
          canChange && (
            <>
              {(list.status === "Completed" || list.status === "Running") && (
                <AddPerson list={list} />
              )}
              <DownloadLink
                listId={list.id}
                file="answers"
                query={{ language, search, ...(status && { status }) }}
              >
                {status || search ? t.exportShown : t.exportAnswers}
              </DownloadLink>
              <MoreMenu list={list} />
            </>
          )
        }
      />
      <div className="flex flex-col gap-6">
        <Totals>
          <Total label={common.answered} value={answered} suffix={t.of(number(people))}>
            <Progress label={common.answered} value={answered} total={people} />
          </Total>
          <Total label={common.statuses.Pending} value={counts.Pending} />
          <Total label={t.missing} value={people - answered} />
          <Total label={common.validUntil} value={formatDay(list.lastDay)} />
        </Totals>
        {list.status !== "Completed" && <JobCard list={list} />}
        {canChange && list.status === "Completed" && counts.Expired > 0 && (
          <ExpiredNotice list={list} />
        )}
        {canChange && list.status !== "Running" && counts.Invited > 0 && (
          <>
            <LettersCard list={list} />
            <EmailsCard list={list} />
          </>
        )}
        <Rows list={list} />
      </div>
    </>
  );
}

function AddPerson({ list }: { list: InvitationList }) {
  const t = useMessages(repairMessages).add;
  const [open, setOpen] = useState(false);
  function finish(row: number) {
    setOpen(false);
    openRow(row);
  }
  return (
    <Dialog
      title={t.action}
      description={t.text}
      open={open}
      onOpenChange={setOpen}
      trigger={<Button icon={Plus}>{t.action}</Button>}
    >
      <RepairForm list={list} repair="add" onDone={finish} />
    </Dialog>
  );
}

function MoreMenu({ list: { id, name, status, counts } }: { list: InvitationList }) {
  const t = useMessages(listMessages);
  const repairs = useMessages(repairMessages);
  const router = useRouter();
  const { invitations } = useTRPC();
  const [asking, setAsking] = useState<"later" | "delete">();
  const reissue = useMutation(invitations.reissue.mutationOptions());
  const remove = useMutation(
    invitations.delete.mutationOptions({
      meta: { refresh: false },
      onSuccess: () => router.replace("/invitations"),
    }),
  );
  const close = () => setAsking(undefined);

  return (
    <>
      <Menu>
        {status === "Completed" && counts.Invited + counts.Expired > 0 && (
          <MenuItem icon={CalendarPlus} onSelect={() => setAsking("later")}>
            {repairs.later}
          </MenuItem>
        )}
        <MenuItem danger icon={Trash2} onSelect={() => setAsking("delete")}>
          {t.delete}
        </MenuItem>
      </Menu>
      <AskExpiry
        open={asking === "later"}
        onOpenChange={close}
        title={repairs.later}
        description={repairs.laterText}
        confirmLabel={repairs.laterSubmit}
        onChoose={(expiresAt) => reissue.mutateAsync({ id, expiresAt, includeValid: true })}
      />
      <Confirm
        open={asking === "delete"}
        onOpenChange={close}
        title={t.deleteTitle(name)}
        description={t.deleteText}
        confirmLabel={t.delete}
        onConfirm={() => remove.mutateAsync({ id })}
      />
    </>
  );
}

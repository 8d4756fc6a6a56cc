"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { Trash2 } from "lucide-react";
import { useRouter } from "next/navigation";
import { useState } from "react";
import { useFormat } from "@/components/i18n/format";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { useCan } from "@/components/trpc/session";
import { Confirm } from "@/components/ui/confirm";
import { Menu, MenuItem } from "@/components/ui/menu";
import { PageHeader } from "@/components/ui/page-header";
import { QueryState } from "@/components/ui/states";
import type { InvitationList } from "@/server/features/invitations/objects";
import { messages } from "../messages";
import { JobStatus, totalsOf } from "../status";
import { DownloadLink } from "./download-link";
import { ExpiredNotice, JobCard } from "./job";
import { LettersCard } from "./letters-card";
import { listMessages } from "./messages";
import { Rows } from "./rows";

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
  const format = useFormat();
  const language = useLocale();
  const canChange = useCan("operator");
  const { answered, people } = totalsOf(list);

  return (
    <>
      <PageHeader
        title={list.name}
        badge={list.status !== "Completed" && <JobStatus status={list.status} />}
        description={`${t.summary(format.number(answered), format.number(people))} ${common.validUntil} ${format.date(list.expiresAt)}.`}
        back={{ href: "/invitations", label: common.title }}
        actions={
          canChange && (
            <>
              <DownloadLink listId={list.id} file="answers" query={{ language }}>
                {t.exportAnswers}
              </DownloadLink>
              <DeleteMenu list={list} />
            </>
          )
        }
      />
      <div className="flex flex-col gap-6">
        {list.status !== "Completed" && <JobCard list={list} />}
        {canChange && list.status === "Completed" && list.counts.Expired > 0 && (
          <ExpiredNotice list={list} />
        )}
        {canChange && list.status !== "Running" && list.counts.Invited > 0 && (
          <LettersCard list={list} />
        )}
        <Rows list={list} />
      </div>
    </>
  );
}

function DeleteMenu({ list: { id, name } }: { list: InvitationList }) {
  const t = useMessages(listMessages);
  const router = useRouter();
  const [isAsking, setAsking] = useState(false);
  const remove = useMutation(
    useTRPC().invitations.delete.mutationOptions({
      meta: { refresh: false },
      onSuccess: () => router.replace("/invitations"),
    }),
  );
  return (
    <>
      <Menu>
        <MenuItem danger icon={Trash2} onSelect={() => setAsking(true)}>
          {t.delete}
        </MenuItem>
      </Menu>
      <Confirm
        open={isAsking}
        onOpenChange={setAsking}
        title={t.deleteTitle(name)}
        description={t.deleteText}
        confirmLabel={t.delete}
        onConfirm={() => remove.mutateAsync({ id })}
      />
    </>
  );
}

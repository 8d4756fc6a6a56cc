"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { ClipboardList, FileText, Mail, Send } from "lucide-react";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { useCan } from "@/components/trpc/session";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { PageHeader } from "@/components/ui/page-header";
import { Pager } from "@/components/ui/pager";
import { EmptyState, QueryState } from "@/components/ui/states";
import { usePaging } from "@/components/ui/url-state";
import { HandOutDialog } from "./hand-out-dialog";
import { MailDialog } from "./mail-dialog";
import { sendingMessages, startMessages } from "./messages";
import { SendFormDialog } from "./send-form-dialog";
import { SendingRows } from "./sending-list";

export function SendingsPage() {
  const t = useMessages(sendingMessages);
  const start = useMessages(startMessages);
  const paging = usePaging();
  const query = useQuery(
    useTRPC().sendings.list.queryOptions(
      { cursor: paging.cursor },
      { placeholderData: keepPreviousData },
    ),
  );
  const actions = useCan("operator") && (
    <>
      <HandOutDialog trigger={<Button icon={FileText}>{start.handOut}</Button>} />
      <SendFormDialog trigger={<Button icon={ClipboardList}>{start.sendForm}</Button>} />
      <MailDialog
        trigger={
          <Button variant="primary" icon={Mail}>
            {start.writeMail}
          </Button>
        }
      />
    </>
  );

  return (
    <>
      <PageHeader title={t.title} description={t.description} actions={actions} />
      <Card flush>
        <QueryState query={query}>
          {({ items }) =>
            items.length > 0 ? (
              <SendingRows sendings={items} />
            ) : (
              <EmptyState icon={Send} title={t.empty} description={t.emptyHint} />
            )
          }
        </QueryState>
        <Pager paging={paging} nextCursor={query.data?.nextCursor} />
      </Card>
    </>
  );
}

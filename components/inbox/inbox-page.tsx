"use client";

import { PenLine, Users } from "lucide-react";
import { useMessages } from "@/components/i18n/messages";
import { MailDialog } from "@/components/sendings/mail-dialog";
import { useCan } from "@/components/trpc/session";
import { Button } from "@/components/ui/button";
import { Chip } from "@/components/ui/chips";
import { PageHeader } from "@/components/ui/page-header";
import { Toolbar } from "@/components/ui/table";
import { Tabs } from "@/components/ui/tabs";
import { oneOf, useUrlState } from "@/components/ui/url-state";
import { ComposeDialog } from "./compose-dialog";
import { MailTable } from "./mail-table";
import { messages } from "./messages";
import { RequestTable } from "./request-table";

const views = ["mail", "sentMail", "requests", "sentRequests"] as const;

export function InboxPage() {
  const t = useMessages(messages);
  const canWrite = useCan("operator");
  const [state, setState] = useUrlState({ view: "mail", open: "" });
  const view = oneOf(state.view, views) ?? "mail";
  const List = view === "mail" || view === "sentMail" ? MailTable : RequestTable;
  const onlyOpen = state.open === "1";

  return (
    <>
      <PageHeader
        title={t.title}
        description={t.description}
        actions={
          canWrite && (
            <>
              <MailDialog trigger={<Button icon={Users}>{t.writeMany}</Button>} />
              <ComposeDialog
                trigger={
                  <Button variant="primary" icon={PenLine}>
                    {t.write}
                  </Button>
                }
              />
            </>
          )
        }
      />
      <Tabs
        label={t.title}
        value={view}
        onChange={(next) => setState({ view: next, open: "" })}
        tabs={views.map((value) => ({ value, label: t.views[value] }))}
      >
        {view !== "sentMail" && (
          <Toolbar>
            <Chip pressed={onlyOpen} onClick={() => setState({ open: onlyOpen ? "" : "1" })}>
              {t.onlyOpen[view]}
            </Chip>
          </Toolbar>
        )}
        <List key={view} isOwn={view.startsWith("sent")} onlyOpen={onlyOpen} />
      </Tabs>
    </>
  );
}

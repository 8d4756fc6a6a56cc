"use client";

import { useQuery } from "@tanstack/react-query";
import { PenLine } from "lucide-react";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { useCan } from "@/components/trpc/session";
import { Button } from "@/components/ui/button";
import { Counter } from "@/components/ui/counter";
import { PageHeader } from "@/components/ui/page-header";
import { Switch } from "@/components/ui/switch";
import { Toolbar } from "@/components/ui/table";
import { Tabs } from "@/components/ui/tabs";
import { oneOf, useUrlState } from "@/components/ui/url-state";
import { ComposeDialog } from "./compose-dialog";
import { MailTable } from "./mail-table";
import { messages } from "./messages";
import { RequestTable } from "./request-table";

const views = ["requests", "mail", "sentRequests", "sentMail"] as const;

export function InboxPage() {
  const t = useMessages(messages);
  const canWrite = useCan("operator");
  const [state, setState] = useUrlState({ view: "requests", open: "" });
  const view = oneOf(state.view, views) ?? "requests";
  const List = view === "mail" || view === "sentMail" ? MailTable : RequestTable;
  const onlyOpen = state.open === "1";
  const counts: Partial<Record<typeof view, number>> =
    useQuery(useTRPC().home.waiting.queryOptions()).data ?? {};

  return (
    <>
      <PageHeader
        title={t.title}
        description={t.description}
        actions={
          canWrite && (
            <ComposeDialog
              trigger={
                <Button variant="primary" icon={PenLine}>
                  {t.write}
                </Button>
              }
            />
          )
        }
      />
      <Tabs
        label={t.title}
        value={view}
        onChange={(next) => setState({ view: next, open: "" })}
        tabs={views.map((value) => ({
          value,
          label: (
            <>
              {t.views[value]}
              <Counter value={counts[value]} />
            </>
          ),
        }))}
      >
        {view !== "sentMail" && (
          <Toolbar>
            <Switch
              label={t.onlyOpen[view]}
              checked={onlyOpen}
              onCheckedChange={(on) => setState({ open: on ? "1" : "" })}
            />
          </Toolbar>
        )}
        <List key={view} isOwn={view.startsWith("sent")} onlyOpen={onlyOpen} />
      </Tabs>
    </>
  );
}

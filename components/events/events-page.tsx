"use client";

import { useMessages } from "@/components/i18n/messages";
import { PageHeader } from "@/components/ui/page-header";
import { Tabs } from "@/components/ui/tabs";
import { oneOf, useUrlState } from "@/components/ui/url-state";
import { EventFeed } from "./event-feed";
import { messages } from "./messages";
import { OutboxTable } from "./outbox-table";
import { SetAsideList } from "./set-aside-list";

const views = ["feed", "setAside", "outbox"] as const;

export function EventsPage() {
  const t = useMessages(messages);
  const [state, setState] = useUrlState({ view: "feed" });
  const view = oneOf(state.view, views) ?? "feed";

  return (
    <>
      <PageHeader title={t.title} description={t.description} />
      <Tabs
        label={t.title}
        value={view}
        onChange={(next) => setState({ view: next })}
        tabs={views.map((value) => ({ value, label: t.views[value] }))}
      >
        {view === "feed" && <EventFeed />}
        {view === "setAside" && <SetAsideList />}
        {view === "outbox" && <OutboxTable />}
      </Tabs>
    </>
  );
}

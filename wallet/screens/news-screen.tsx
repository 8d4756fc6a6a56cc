import { ClipboardList, FileText, Mail, Send } from "lucide-react";
import { useMessages } from "@/components/i18n/messages";
import { Badge } from "@/components/ui/badge";
import { RelativeTime } from "@/components/ui/time";
import { IconTile } from "@/components/ui/tint";
import type { NewsEntry } from "../engine/api";
import { useSenders, useSnapshot } from "../host";
import { answeringMessages } from "../messages/answering";
import { commonMessages } from "../messages/common";
import { newsMessages } from "../messages/news";
import { onlyGives } from "../only-gives";
import { Row, Rows } from "../ui/link";
import { Screen, Section } from "../ui/screen";
import { RecoveryOffer } from "./recovery-screens";
import { WelcomeView } from "./welcome-view";

/** The one list of Requests, Mail and documents. */
export function NewsScreen() {
  const t = useMessages(newsMessages);
  const { tabs } = useMessages(commonMessages);
  const { news, status } = useSnapshot();
  if (status !== "ready" && news.length === 0) return <WelcomeView />;
  const fresh = news.filter(({ isNew }) => isNew);

  return (
    <Screen title={tabs.news} lead={fresh.length === 0 && t.upToDate}>
      <NewsList title={t.forYou} entries={fresh} />
      <RecoveryOffer />
      <NewsList title={t.earlier} entries={news.filter(({ isNew }) => !isNew)} />
    </Screen>
  );
}

export function NewsList({ title, entries }: { title: string; entries: NewsEntry[] }) {
  if (entries.length === 0) return null;
  return (
    <Section title={title}>
      <Rows>
        {entries.map((entry) => (
          <NewsRow key={`${entry.kind}/${entry.id}`} {...entry} />
        ))}
      </Rows>
    </Section>
  );
}

function NewsRow({ kind, id, contact, at, isNew }: NewsEntry) {
  const t = useMessages(newsMessages);
  const { untitled, forYou } = useMessages(answeringMessages);
  const { requests, mails, documents } = useSnapshot();
  const { name } = useSenders()(contact);
  const isIt = (candidate: { id: string }) => candidate.id === id;

  function describe() {
    if (kind === "request") {
      const request = requests.find(isIt);
      const usual = request && onlyGives(request.content) ? forYou : untitled;
      const title = request?.content.title || request?.title || usual;
      const badge = request && t.status[request.status];
      return { icon: ClipboardList, tint: "info", title, badge, by: request?.sender.name } as const;
    }
    const badge = isNew && t.new;
    if (kind === "document") {
      const document = documents.find(isIt);
      const title = document?.title || document?.filename;
      return { icon: FileText, tint: "plum", title, badge } as const;
    }
    const mail = mails.find(isIt);
    const title = mail?.subject || t.noSubject;
    if (!mail?.isOwn) return { icon: Mail, tint: "teal", title, badge } as const;
    const delivery = mail.delivery && mail.delivery !== "sent" && t.status[mail.delivery];
    return { icon: Send, tint: "neutral", title, badge: delivery, by: t.to(name) } as const;
  }
  const { icon, tint, title, badge, by = name } = describe();

  return (
    <Row to={{ screen: kind, id }} leading={<IconTile icon={icon} tint={tint} />} title={title}>
      <span>
        {`${by} · `}
        <RelativeTime value={at} />
      </span>
      {badge && (
        <Badge tone={isNew ? "info" : "neutral"} className="mt-1">
          {badge}
        </Badge>
      )}
    </Row>
  );
}

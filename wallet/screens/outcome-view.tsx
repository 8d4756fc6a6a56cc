import { CalendarX, Check, CloudOff, ListChecks, X } from "lucide-react";
import type { ReactNode } from "react";
import { FileText } from "@/components/content/file-text";
import { ResponseView } from "@/components/content/response-view";
import { useFormat } from "@/components/i18n/format";
import { useMessages } from "@/components/i18n/messages";
import { fileReferenceIn } from "@/protocol/content/file-reference";
import { flattenItems } from "@/protocol/content/item-tree";
import type { RequestView } from "../engine/api";
import { useHost, useSnapshot } from "../host";
import { answeringMessages } from "../messages/answering";
import { commonMessages } from "../messages/common";
import { Button } from "../ui/button";
import { FileCard } from "../ui/file-card";
import { ButtonLink } from "../ui/link";
import { Disclosure, Screen, Section } from "../ui/screen";
import { Letterhead } from "../ui/sender";
import { useAction } from "../ui/use-action";
import { RecoveryOffer } from "./recovery-screens";

/** What became of a Request, and what happens next. */
export function OutcomeView({ request, notice }: { request: RequestView; notice?: ReactNode }) {
  const { sender, status, content, response, answeredAt = request.receivedAt } = request;
  const t = useMessages(answeringMessages);
  const common = useMessages(commonMessages);
  const format = useFormat();
  const { wallet, device } = useHost();
  const { contacts, details, isStored } = useSnapshot();
  const retry = useAction(wallet.sync);
  const name = sender.name ?? common.unnamed;
  const contact = contacts.find(({ address }) => address === sender.address);
  const above = <Letterhead sender={sender} />;
  const onward = <ButtonLink to={{ screen: "news" }}>{common.toOverview}</ButtonLink>;

  if (status === "waiting") {
    return (
      <Screen
        above={above}
        symbol={{ icon: CloudOff, tone: "warning" }}
        title={t.waiting}
        lead={isStored ? t.waitingText : t.waitingUnsaved}
      >
        <Button variant="primary" running={retry.running} onClick={retry.run}>
          {common.retry}
        </Button>
      </Screen>
    );
  }
  if (status !== "answered") {
    const isExpired = status === "expired";
    return (
      <Screen
        above={above}
        symbol={{ icon: isExpired ? CalendarX : X, tone: "neutral" }}
        title={isExpired ? t.expired : t.declined}
        lead={isExpired ? t.expiredText(name) : content.title}
      >
        {onward}
      </Screen>
    );
  }

  const files = flattenItems(response ?? { items: [] }).flatMap(({ item }) =>
    item["@type"] === "TransferFileOwnershipAcceptResponseItem"
      ? (fileReferenceIn(item.attribute.value) ?? [])
      : [],
  );
  return (
    <Screen
      above={above}
      symbol={{ icon: Check, tone: "success" }}
      title={t.sent}
      lead={t.sentText(name, format.dateTime(answeredAt))}
    >
      {notice}
      {files.length > 0 && (
        <Section title={t.yourDocuments(files.length)}>
          {files.map((reference) => (
            <FileCard key={reference}>
              <FileText reference={reference} />
            </FileCard>
          ))}
        </Section>
      )}
      <Section title={t.whatNext}>
        <p>{t.status[contact?.status ?? "ended"](name)}</p>
        {device && isStored && <p>{t.comeBack(location.host)}</p>}
      </Section>
      <RecoveryOffer />
      <Disclosure icon={ListChecks} label={t.yourAnswers}>
        <ResponseView
          request={content}
          response={response}
          attributes={Object.fromEntries(details.map((detail) => [detail.id, detail.content]))}
        />
      </Disclosure>
      {onward}
    </Screen>
  );
}

"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { Pencil, Share2, Trash2 } from "lucide-react";
import { useRouter } from "next/navigation";
import { useState } from "react";
import { PersonLink } from "@/components/contacts/person";
import { ValueText } from "@/components/content/value-text";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { useTRPC, type Outputs } from "@/components/trpc/client";
import { useCan } from "@/components/trpc/session";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Confirm } from "@/components/ui/confirm";
import { JsonView } from "@/components/ui/json-view";
import { PageHeader } from "@/components/ui/page-header";
import { QueryState } from "@/components/ui/states";
import { RelativeTime } from "@/components/ui/time";
import { toast } from "@/components/ui/toast";
import { valueLabel } from "@/protocol/content/format-value";
import { ChangeDialog } from "./change-dialog";
import { Holders } from "./holders";
import { messages } from "./messages";
import { ShareDialog } from "./share-dialog";
import { Refusals, useTellHolders } from "./tell-holders";

type Opened = Outputs["attributes"]["get"];

export function AttributePage({ id }: { id: string }) {
  const query = useQuery(useTRPC().attributes.get.queryOptions({ attributeId: id }));
  return <QueryState query={query}>{(opened) => <AttributeView {...opened} />}</QueryState>;
}

function AttributeView({ current, earlier, person }: Opened) {
  const t = useMessages(messages);
  const router = useRouter();
  const canEdit = useCan("operator");
  const label = valueLabel(current.content.value, useLocale());
  const [dialog, setDialog] = useState<"change" | "share">();
  const tell = useTellHolders();

  const isOurs = current["@type"].startsWith("Own");
  const isShareable = current["@type"] === "OwnIdentityAttribute";
  const hasHolders =
    isShareable && [current, ...earlier].some((version) => version.numberOfForwards);
  const back = person
    ? { href: `/contacts/${person.contact?.id ?? ""}`, label: t.contact }
    : { href: "/attributes", label: t.title };
  const remove = useMutation(
    useTRPC().attributes.delete.mutationOptions({
      onSuccess() {
        toast(t.deleted);
        router.replace(back.href);
      },
    }),
  );

  return (
    <>
      <PageHeader
        title={label}
        back={back}
        description={
          person && (
            <>
              {isOurs ? t.issuedTo : t.sharedBy} <PersonLink person={person} />
            </>
          )
        }
        actions={
          canEdit && (
            <>
              <Confirm
                trigger={<Button icon={Trash2}>{t.delete}</Button>}
                title={t.deleteTitle(label)}
                description={t.deleteText}
                confirmLabel={t.delete}
                onConfirm={() => remove.mutateAsync({ attributeId: current.id })}
              />
              {isShareable && (
                <Button icon={Share2} onClick={() => setDialog("share")}>
                  {t.share}
                </Button>
              )}
              {isOurs && (
                <Button variant="primary" icon={Pencil} onClick={() => setDialog("change")}>
                  {t.change}
                </Button>
              )}
            </>
          )
        }
      />
      <div className="flex flex-col gap-6">
        <Refusals outcome={tell.data} />
        <Versions versions={[current, ...earlier]} />
        {isShareable && (
          <Holders
            attributeId={current.id}
            telling={tell.isPending}
            onTell={() => tell.mutate(current.id)}
          />
        )}
        <JsonView value={current} />
      </div>
      {dialog === "change" && (
        <ChangeDialog
          attribute={current}
          hasHolders={hasHolders}
          onTell={tell.mutate}
          onClose={() => setDialog(undefined)}
        />
      )}
      {dialog === "share" && (
        <ShareDialog attributeId={current.id} label={label} onClose={() => setDialog(undefined)} />
      )}
    </>
  );
}

function Versions({ versions }: { versions: Opened["earlier"] }) {
  const t = useMessages(messages);
  const hasHistory = versions.length > 1;
  return (
    <Card flush title={hasHistory ? t.versions : t.value}>
      <ol className="divide-y">
        {versions.map(({ id, content, createdAt }, age) => (
          <li key={id} className="flex items-center justify-between gap-4 px-5 py-4">
            <div
              className={`flex min-w-0 flex-wrap items-center gap-x-3 gap-y-1 ${age > 0 ? "text-muted" : ""}`}
            >
              <ValueText value={content.value} />
              {hasHistory && age === 0 && <Badge tone="success">{t.current}</Badge>}
            </div>
            <RelativeTime value={createdAt} className="text-[13px] text-muted" />
          </li>
        ))}
      </ol>
    </Card>
  );
}

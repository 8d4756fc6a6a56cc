"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { QrCode, Send, TicketCheck, type LucideIcon } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { useFormat } from "@/components/i18n/format";
import { useMessages } from "@/components/i18n/messages";
import { SendingList } from "@/components/sendings/sending-list";
import { TemplateTable } from "@/components/templates/template-table";
import { useTRPC } from "@/components/trpc/client";
import { Button, ButtonLink } from "@/components/ui/button";
import { Card, cardClass } from "@/components/ui/card";
import { Switch } from "@/components/ui/switch";
import { IconTile, type Tint } from "@/components/ui/tint";
import { toastError } from "@/components/ui/toast";
import type { FormEditor } from "../use-form-editor";
import { shareMessages } from "./share-messages";

interface ShareTabProps {
  editor: FormEditor;
  readOnly: boolean;
  onShare: (way: "publish" | "send") => void;
}

/** The three ways in which a form reaches people, and what has gone out by each. */
export function ShareTab({ editor, readOnly, onShare }: ShareTabProps) {
  const t = useMessages(shareMessages);
  const { id } = editor;
  return (
    <div className="flex flex-col gap-6">
      {!readOnly && (
        <div className="grid gap-4 md:grid-cols-3">
          <Way icon={QrCode} tint="info" {...t.publish}>
            <Button onClick={() => onShare("publish")}>{t.publish.action}</Button>
          </Way>
          <Way icon={Send} tint="teal" {...t.send}>
            <Button onClick={() => onShare("send")}>{t.send.action}</Button>
          </Way>
          <Way icon={TicketCheck} tint="plum" {...t.invite}>
            <ButtonLink href={`/invitations/new?form=${id}`}>{t.invite.action}</ButtonLink>
          </Way>
        </div>
      )}
      <KnownContacts editor={editor} readOnly={readOnly} />
      <section>
        <h2 className="mb-3 text-[15px] font-semibold tracking-tight">{t.codes}</h2>
        <TemplateTable formId={id} />
      </section>
      <InvitationLists formId={id} />
      <Card flush title={t.sendings} className="hidden has-[ul]:block">
        <SendingList formId={id} />
      </Card>
    </div>
  );
}

function Way({
  icon,
  tint,
  title,
  text,
  children,
}: {
  icon: LucideIcon;
  tint: Tint;
  title: string;
  text: string;
  children: ReactNode;
}) {
  return (
    <section className={`${cardClass} flex flex-col items-start p-5`}>
      <IconTile icon={icon} tint={tint} />
      <h2 className="mt-3 text-[15px] font-semibold tracking-tight">{title}</h2>
      <p className="mt-1 mb-4 flex-1 text-muted">{text}</p>
      {children}
    </section>
  );
}

function KnownContacts({ editor: { id, document }, readOnly }: Omit<ShareTabProps, "onShare">) {
  const t = useMessages(shareMessages);
  const { settings, configure } = useTRPC().forms;
  const stored = useQuery(settings.queryOptions({ id })).data;
  const save = useMutation(configure.mutationOptions({ onError: toastError }));
  const hasOwnRequest = document.onExistingRelationship !== undefined;
  return (
    <Switch
      label={t.askKnown}
      hint={hasOwnRequest ? t.hasOwnRequest : t.askKnownHint}
      disabled={readOnly || hasOwnRequest || !stored}
      checked={hasOwnRequest || stored?.asksKnownContacts !== false}
      onCheckedChange={(asksKnownContacts) => save.mutate({ id, asksKnownContacts })}
    />
  );
}

function InvitationLists({ formId }: { formId: string }) {
  const t = useMessages(shareMessages);
  const format = useFormat();
  const lists = useQuery(useTRPC().responses.invitationLists.queryOptions({ formId })).data;
  if (!lists?.length) return null;
  return (
    <Card flush title={t.lists}>
      <ul className="divide-y">
        {lists.map(({ id, name, codes }) => (
          <li key={id}>
            <Link
              href={`/invitations/${id}`}
              prefetch={false}
              className="flex justify-between gap-4 px-5 py-3.5 hover:bg-canvas focus-visible:-outline-offset-2"
            >
              <span className="font-medium wrap-anywhere">{name}</span>
              <span className="text-muted">{t.listCodes(format.number(codes))}</span>
            </Link>
          </li>
        ))}
      </ul>
    </Card>
  );
}

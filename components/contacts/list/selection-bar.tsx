"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import {
  ClipboardList,
  Download,
  Mail,
  ShieldCheck,
  Trash2,
  UserMinus,
  UsersRound,
  X,
} from "lucide-react";
import { useState } from "react";
import { AddToGroupDialog } from "@/components/groups/add-to-group-dialog";
import { useFormat } from "@/components/i18n/format";
import { useMessages } from "@/components/i18n/messages";
import { AskConsentDialog } from "@/components/sendings/ask-consent-dialog";
import type { Audience } from "@/components/sendings/audience";
import { EraseDialog } from "@/components/sendings/erase-dialog";
import { MailDialog } from "@/components/sendings/mail-dialog";
import { SendFormDialog } from "@/components/sendings/send-form-dialog";
import { useTRPC } from "@/components/trpc/client";
import { useCan } from "@/components/trpc/session";
import { Button, IconButton } from "@/components/ui/button";
import { Menu, MenuItem, MenuSeparator } from "@/components/ui/menu";
import { toast, toastError } from "@/components/ui/toast";
import type { ContactFilter } from "@/server/features/contacts/filter";
import { useFilteredWording } from "./filter-bar";
import { listMessages } from "./messages";
import { useExport } from "./use-export";
import type { ContactSelection } from "./use-selection";

interface SelectionBarProps {
  selection: ContactSelection;
  audience: Audience;
  filter: ContactFilter;
}

/** What can be done with those who are selected. It floats, so that no row moves when it appears. */
export function SelectionBar({ selection, audience, filter }: SelectionBarProps) {
  const t = useMessages(listMessages);
  const { number } = useFormat();
  const canErase = useCan("admin");
  const wording = useFilteredWording({ filter });
  const matching = useQuery(useTRPC().contacts.count.queryOptions(filter)).data;
  const exportCsv = useExport();
  const [dialog, setDialog] = useState<"form" | "mail" | "group" | "consent" | "erase">();
  const removeMembers = useMutation(
    useTRPC().groups.changeMembers.mutationOptions({
      onError: toastError,
      onSuccess() {
        toast(t.removed);
        selection.clear();
      },
    }),
  );
  const { groupId } = filter;
  const close = () => setDialog(undefined);
  const shown = { open: true, onOpenChange: close, audience };

  return (
    <section
      aria-label={t.selection}
      className="sticky bottom-4 z-10 mt-4 flex animate-appear flex-wrap items-center gap-2 rounded-xl border bg-surface p-2.5 shadow-overlay"
    >
      <IconButton icon={X} label={t.unselect} onClick={selection.clear} />
      <div className="mr-auto flex flex-wrap items-center gap-x-3 text-[13px]">
        <p role="status" className="font-semibold">
          {t.selected(number(audience.count))}
        </p>
        {matching?.hasMore && <p className="text-muted">{t.tooManyToSelect}</p>}
        {matching && !matching.hasMore && matching.count !== audience.count && (
          <button
            type="button"
            className="link min-h-6"
            onClick={() => selection.selectAll(matching.count)}
          >
            {t.selectMatching(number(matching.count))}
          </button>
        )}
      </div>
      {wording && (
        <Button size="sm" icon={ShieldCheck} onClick={() => setDialog("consent")}>
          {t.askConsent}
        </Button>
      )}
      <Button size="sm" icon={ClipboardList} onClick={() => setDialog("form")}>
        {t.sendForm}
      </Button>
      <Button size="sm" icon={Mail} onClick={() => setDialog("mail")}>
        {t.writeMail}
      </Button>
      <Button size="sm" icon={UsersRound} onClick={() => setDialog("group")}>
        {t.addToGroup}
      </Button>
      <Menu label={t.forSelection} side="top">
        <MenuItem icon={Download} onSelect={() => exportCsv.mutate(audience.to)}>
          {t.exportSelected}
        </MenuItem>
        {groupId && (
          <MenuItem
            icon={UserMinus}
            onSelect={() => removeMembers.mutate({ id: groupId, remove: audience.to })}
          >
            {t.removeFromGroup}
          </MenuItem>
        )}
        {canErase && (
          <>
            <MenuSeparator />
            <MenuItem danger icon={Trash2} onSelect={() => setDialog("erase")}>
              {t.erase}
            </MenuItem>
          </>
        )}
      </Menu>
      {dialog === "form" && <SendFormDialog {...shown} />}
      {dialog === "mail" && <MailDialog {...shown} />}
      {dialog === "consent" && wording && <AskConsentDialog {...shown} wording={wording} />}
      {dialog === "group" && <AddToGroupDialog who={audience.to} onClose={close} />}
      {dialog === "erase" && <EraseDialog audience={audience} onClose={close} />}
    </section>
  );
}

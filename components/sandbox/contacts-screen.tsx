"use client";

import { useMutation } from "@tanstack/react-query";
import { Users } from "lucide-react";
import { useMessages } from "@/components/i18n/messages";
import { ContactStatus } from "@/components/relationships/status-badges";
import { useTRPC } from "@/components/trpc/client";
import { Button } from "@/components/ui/button";
import { FormError } from "@/components/ui/notice";
import { EmptyState } from "@/components/ui/states";
import type { ScreenProps } from "./holder";
import { walletMessages } from "./messages";
import { ScreenHeading } from "./phone-frame";

export function ContactsScreen({ holder: { address, contents, nameOf } }: ScreenProps) {
  const t = useMessages(walletMessages);
  const change = useMutation(useTRPC().wallet.changeContact.mutationOptions());
  if (contents.contacts.length === 0)
    return <EmptyState icon={Users} title={t.noContacts} description={t.noContactsText} />;
  return (
    <>
      <ScreenHeading title={t.screens.contacts} />
      <FormError error={change.error} />
      <ul className="flex flex-col gap-2">
        {contents.contacts.map(({ id, person, status, actions }) => (
          <li key={id} className="flex flex-col gap-3 rounded-xl border p-3">
            <div className="flex items-center justify-between gap-3">
              <span className="font-medium wrap-anywhere">{nameOf(person)}</span>
              <ContactStatus status={status} />
            </div>
            <div className="flex flex-wrap gap-2 empty:hidden">
              {actions.map((action) => (
                <Button
                  key={action}
                  size="sm"
                  loading={change.isPending}
                  onClick={() => change.mutate({ person: address, id, action })}
                >
                  {t.actions[action]}
                </Button>
              ))}
            </div>
          </li>
        ))}
      </ul>
    </>
  );
}

"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { useNameOf } from "@/components/contacts/person";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { FormError } from "@/components/ui/notice";
import { walletMessages } from "./messages";

/** Lets a practice person take the steps of a reactivation, for which the wallet has no screen. */
export function Reactivation({ person }: { person: string }) {
  const t = useMessages(walletMessages);
  const trpc = useTRPC();
  const nameOf = useNameOf();
  const { data } = useQuery(trpc.wallet.contents.queryOptions({ person }));
  const change = useMutation(trpc.wallet.changeContact.mutationOptions());
  const steps = (data?.contacts ?? []).flatMap(({ id, person: peer, actions }) =>
    actions.flatMap((action) =>
      action === "revoke" || action === "terminate" ? [] : { id, peer, action },
    ),
  );
  if (steps.length === 0) return null;

  return (
    <Card title={t.reactivation}>
      <div className="flex flex-col gap-3">
        <p className="text-muted">{t.reactivationText}</p>
        {steps.map(({ id, peer, action }) => (
          <div key={id + action} className="flex items-center justify-between gap-3">
            <span className="truncate">{nameOf(peer)}</span>
            <Button
              size="sm"
              loading={change.isPending}
              onClick={() => change.mutate({ person, id, action })}
            >
              {t.actions[action]}
            </Button>
          </div>
        ))}
        <FormError error={change.error} />
      </div>
    </Card>
  );
}

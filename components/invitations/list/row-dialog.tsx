"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { useCan } from "@/components/trpc/session";
import { Button, ButtonLink } from "@/components/ui/button";
import { Confirm } from "@/components/ui/confirm";
import { Detail, Details } from "@/components/ui/details";
import { Dialog, DialogFooter } from "@/components/ui/dialog";
import { Notice } from "@/components/ui/notice";
import { pushParam } from "@/components/ui/url-state";
import type { Invitation, InvitationList } from "@/server/features/invitations/objects";
import { nameOf, RowStatus } from "../status";
import { listMessages } from "./messages";
import { RepairForm, type Repair } from "./repair-form";
import { repairMessages } from "./repair-messages";
import { RowCode } from "./row-code";

export const openRow = (row: number | undefined) => pushParam("row", row?.toString());

export function RowDialog({ list, row }: { list: InvitationList; row: number }) {
  const t = useMessages(repairMessages);
  const language = useLocale();
  const [repair, setRepair] = useState<Repair>();
  const { data } = useQuery(
    useTRPC().invitations.rows.queryOptions(
      { id: list.id, row, language },
      // Making a code causes no event.
      { refetchInterval: ({ state }) => state.data?.items[0]?.status === "Waiting" && 1000 },
    ),
  );
  const invitation = data?.items[0];
  if (!invitation) return null;

  function finish(repaired: number) {
    setRepair(undefined);
    if (repaired !== row) openRow(repaired);
  }
  return (
    <Dialog
      open
      onOpenChange={() => (repair ? setRepair(undefined) : openRow(undefined))}
      title={repair ? t[repair].action : nameOf(invitation)}
      description={repair ? t[repair].text : <RowStatus invitation={invitation} />}
    >
      {repair ? (
        <RepairForm list={list} repair={repair} from={invitation} onDone={finish} />
      ) : (
        <Row list={list} invitation={invitation} onRepair={setRepair} />
      )}
    </Dialog>
  );
}

function Row({
  list,
  invitation,
  onRepair,
}: {
  list: InvitationList;
  invitation: Invitation;
  onRepair: (repair: Repair) => void;
}) {
  const t = useMessages(listMessages).rows;
  const repairs = useMessages(repairMessages);
  const remove = useMutation(
    useTRPC().invitations.deleteRow.mutationOptions({ onSuccess: () => openRow(undefined) }),
  );
  const canChange = useCan("operator");
  const canRepair = canChange && (list.status === "Completed" || list.status === "Running");
  const { row, status, cells, answers, relationshipId, openedAt, furtherAnswers = [] } = invitation;

  return (
    <div className="flex flex-col gap-6">
      {furtherAnswers.map(({ peer, relationshipId: id }) => (
        <Notice
          key={peer}
          tone="warning"
          action={
            id && (
              <ButtonLink size="sm" href={`/contacts/${id}`}>
                {t.checkFurther}
              </ButtonLink>
            )
          }
        >
          {t.further}
        </Notice>
      ))}
      {status === "Invited" && openedAt && <Notice tone="warning">{t.opened}</Notice>}
      {status === "Invited" && <RowCode listId={list.id} invitation={invitation} />}
      {answers.length > 0 && (
        <section>
          <h3 className="mb-3 font-semibold">{t.answers}</h3>
          <Details>
            {answers.map(({ label, text, correctedFrom }, position) => (
              <Detail key={position} label={label}>
                {text}
                {correctedFrom !== undefined && (
                  <p className="text-[13px] text-warning">{t.correctedFrom(correctedFrom)}</p>
                )}
              </Detail>
            ))}
          </Details>
        </section>
      )}
      <section>
        <h3 className="mb-3 font-semibold">{t.fromList}</h3>
        <Details>
          {list.columns.map((column, index) => (
            <Detail key={column} label={column}>
              {cells[index] || "–"}
            </Detail>
          ))}
        </Details>
      </section>
      <DialogFooter cancel={false}>
        {canChange && (
          <Confirm
            title={t.remove}
            description={t.removeText}
            confirmLabel={t.remove}
            trigger={<Button variant="ghost">{t.remove}</Button>}
            onConfirm={() => remove.mutateAsync({ id: list.id, row })}
          />
        )}
        {canRepair && status !== "Skipped" && (
          <Button onClick={() => onRepair("second")}>{repairs.second.action}</Button>
        )}
        {canRepair && !["Pending", "Active", "Waiting"].includes(status) && (
          <Button onClick={() => onRepair("renew")}>{repairs.renew.action}</Button>
        )}
        {relationshipId && (
          <ButtonLink variant="primary" href={`/contacts/${relationshipId}`}>
            {t.contact}
          </ButtonLink>
        )}
      </DialogFooter>
    </div>
  );
}

"use client";

import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { daysFromNow } from "@/components/content/read-input";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { problemAt, problemOf } from "@/components/trpc/problem";
import { Button } from "@/components/ui/button";
import { DialogFooter } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Input, Textarea } from "@/components/ui/input";
import { FormError } from "@/components/ui/notice";
import { toast } from "@/components/ui/toast";
import type { Invitation, InvitationList } from "@/server/features/invitations/objects";
import { messages } from "../messages";
import { repairMessages } from "./repair-messages";

export type Repair = "add" | "second" | "renew";

interface Props {
  list: InvitationList;
  repair: Repair;
  /** The row that is renewed or copied. */
  from?: Invitation;
  onDone: (row: number) => void;
}

/** A row's cells, for a latecomer, a second parent or a new code. */
export function RepairForm({ list, repair, from, onDone }: Props) {
  const common = useMessages(messages);
  const t = useMessages(repairMessages);
  const language = useLocale();
  const { invitations } = useTRPC();
  function onSuccess({ row, warnings }: { row: number; warnings: string[] }) {
    for (const warning of warnings) toast(warning);
    onDone(row);
  }
  const add = useMutation(invitations.addRow.mutationOptions({ onSuccess }));
  const renew = useMutation(invitations.newCode.mutationOptions({ onSuccess }));
  const [typed, setTyped] = useState(new Map<string, string>());
  const [expiresAt, setExpiresAt] = useState(() =>
    list.lastDay < daysFromNow(0) ? daysFromNow(30) : undefined,
  );
  const error = add.error ?? renew.error;
  const isAtCell = problemOf(error)?.path.length === 2;

  return (
    <form
      className="flex flex-col gap-4"
      onSubmit={(event) => {
        event.preventDefault();
        const input = { id: list.id, cells: Object.fromEntries(typed), expiresAt, language };
        if (repair === "renew" && from) renew.mutate({ ...input, row: from.row });
        else add.mutate({ ...input, copyOf: from?.row });
      }}
    >
      <div className="grid gap-4 sm:grid-cols-2">
        {list.columns.map((column, index) => {
          const Control = from?.cells[index]?.includes("\n") ? Textarea : Input;
          return (
            <Field key={column} label={column} error={problemAt(error, "cells", column)}>
              <Control
                value={typed.get(column) ?? from?.cells[index] ?? ""}
                onChange={({ target }: { target: { value: string } }) =>
                  setTyped(new Map(typed).set(column, target.value))
                }
              />
            </Field>
          );
        })}
      </div>
      {expiresAt !== undefined && (
        <Field label={common.validUntil} hint={t.expired}>
          <Input
            required
            type="date"
            value={expiresAt}
            onChange={({ target }) => setExpiresAt(target.value)}
          />
        </Field>
      )}
      <FormError error={error} fields={isAtCell ? ["cells"] : []} />
      <DialogFooter>
        <Button type="submit" variant="primary" loading={add.isPending || renew.isPending}>
          {t[repair].submit}
        </Button>
      </DialogFooter>
    </form>
  );
}

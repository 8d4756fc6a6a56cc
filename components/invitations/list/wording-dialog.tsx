"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { Pencil } from "lucide-react";
import { useState } from "react";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { Button } from "@/components/ui/button";
import { Dialog, DialogFooter } from "@/components/ui/dialog";
import { FormError } from "@/components/ui/notice";
import type { InvitationList } from "@/server/features/invitations/objects";
import { LetterEditor } from "../letter/letter-editor";
import { letterMessages } from "../letter/messages";

export function WordingDialog({ list }: { list: InvitationList }) {
  const t = useMessages(letterMessages);
  const [open, setOpen] = useState(false);
  return (
    <Dialog
      size="lg"
      title={t.title}
      description={t.description}
      open={open}
      onOpenChange={setOpen}
      trigger={
        <Button size="sm" icon={Pencil}>
          {t.edit}
        </Button>
      }
    >
      <WordingForm list={list} onSaved={() => setOpen(false)} />
    </Dialog>
  );
}

function WordingForm({ list, onSaved }: { list: InvitationList; onSaved: () => void }) {
  const t = useMessages(letterMessages);
  const { invitations } = useTRPC();
  const [letter, setLetter] = useState(list.letter);
  const update = useMutation(invitations.update.mutationOptions({ onSuccess: onSaved }));
  const { data } = useQuery(
    invitations.rows.queryOptions({ id: list.id, status: "Invited", limit: 1 }),
  );
  const { columns, lastDay, pinLength } = list;

  return (
    <form
      className="flex flex-col gap-4"
      onSubmit={(event) => {
        event.preventDefault();
        update.mutate({ id: list.id, letter });
      }}
    >
      <LetterEditor
        letter={letter}
        onChange={(changes) => setLetter({ ...letter, ...changes })}
        sample={{ columns, cells: data?.items[0]?.cells, hasPin: pinLength !== undefined, lastDay }}
        error={update.error}
      />
      <FormError error={update.error} fields={["letter"]} />
      <DialogFooter>
        <Button type="submit" variant="primary" loading={update.isPending}>
          {t.save}
        </Button>
      </DialogFooter>
    </form>
  );
}

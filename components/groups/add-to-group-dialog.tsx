"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { Form } from "@/components/access/form";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC, useTRPCClient } from "@/components/trpc/client";
import { problemAt } from "@/components/trpc/problem";
import { Button } from "@/components/ui/button";
import { Dialog, DialogFooter } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { FormError } from "@/components/ui/notice";
import { toast } from "@/components/ui/toast";
import type { Selection } from "@/server/features/contacts/selection";
import { GroupSelect } from "./group-select";
import { messages } from "./messages";

export function AddToGroupDialog({ who, onClose }: { who: Selection; onClose: () => void }) {
  const t = useMessages(messages);
  const api = useTRPCClient();
  const groups = useQuery(useTRPC().groups.list.queryOptions()).data ?? [];
  const [groupId, setGroupId] = useState("");
  const add = useMutation({
    async mutationFn(name: string) {
      const id = groupId || (await api.groups.create.mutate({ name })).id;
      setGroupId(id);
      return api.groups.changeMembers.mutate({ id, add: who });
    },
    onSuccess({ name, members }) {
      toast(t.added(name, members));
      onClose();
    },
  });

  return (
    <Dialog open onOpenChange={onClose} size="sm" title={t.addTitle}>
      <Form onSubmit={(field) => add.mutate(field("name"))}>
        {groups.length > 0 && (
          <Field label={t.group}>
            <GroupSelect groups={groups} none={t.newGroup} value={groupId} onChange={setGroupId} />
          </Field>
        )}
        {!groupId && (
          <Field label={t.newName} error={problemAt(add.error, "name")}>
            <Input name="name" required maxLength={100} />
          </Field>
        )}
        <FormError error={add.error} fields={["name"]} />
        <DialogFooter>
          <Button type="submit" variant="primary" loading={add.isPending}>
            {t.add}
          </Button>
        </DialogFooter>
      </Form>
    </Dialog>
  );
}

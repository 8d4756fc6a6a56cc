"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { ClipboardList, Mail, Pencil, Plus, Trash2, UsersRound } from "lucide-react";
import { useState } from "react";
import { Form } from "@/components/access/form";
import { ContactsHeader } from "@/components/contacts/contacts-header";
import { listMessages } from "@/components/contacts/list/messages";
import { useFormat } from "@/components/i18n/format";
import { useMessages } from "@/components/i18n/messages";
import { MailDialog } from "@/components/sendings/mail-dialog";
import { SendFormDialog } from "@/components/sendings/send-form-dialog";
import { useTRPC, useTRPCClient } from "@/components/trpc/client";
import { problemAt } from "@/components/trpc/problem";
import { useCan } from "@/components/trpc/session";
import { Button, ButtonLink } from "@/components/ui/button";
import { Confirm } from "@/components/ui/confirm";
import { Dialog, DialogFooter } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { Menu, MenuItem, MenuSeparator } from "@/components/ui/menu";
import { FormError } from "@/components/ui/notice";
import { EmptyState } from "@/components/ui/states";
import { DataTable } from "@/components/ui/table";
import { IconTile } from "@/components/ui/tint";
import type { Group } from "@/server/features/groups/get";
import { messages } from "./messages";

export function GroupsPage() {
  const t = useMessages(messages);
  const { number } = useFormat();
  const canEdit = useCan("operator");
  const query = useQuery(useTRPC().groups.list.queryOptions());
  const [isCreating, setCreating] = useState(false);
  const create = canEdit && (
    <Button icon={Plus} onClick={() => setCreating(true)}>
      {t.create}
    </Button>
  );

  return (
    <>
      <ContactsHeader actions={create} />
      <DataTable
        label={t.title}
        query={query}
        rowKey={({ id }: Group) => id}
        rowHref={({ id }) => `/contacts?group=${id}`}
        columns={[
          {
            header: t.name,
            cell: ({ name }) => (
              <span className="flex items-center gap-3 wrap-anywhere">
                <IconTile icon={UsersRound} />
                {name}
              </span>
            ),
          },
          { header: t.members, className: "tabular-nums", cell: ({ members }) => number(members) },
          {
            header: t.actions,
            actions: true,
            cell: (group) => canEdit && <GroupMenu group={group} />,
          },
        ]}
        empty={
          <EmptyState
            icon={UsersRound}
            title={t.empty}
            description={t.emptyHint}
            action={<ButtonLink href="/contacts">{t.toPeople}</ButtonLink>}
          />
        }
      />
      {isCreating && <NameDialog onClose={() => setCreating(false)} />}
    </>
  );
}

function GroupMenu({ group }: { group: Group }) {
  const t = useMessages(messages);
  const list = useMessages(listMessages);
  const [dialog, setDialog] = useState<"form" | "mail" | "rename" | "delete">();
  const remove = useMutation(useTRPC().groups.delete.mutationOptions());
  const close = () => setDialog(undefined);
  const shown = { open: true, onOpenChange: close };
  const audience = { to: { filter: { groupId: group.id } }, count: group.members };

  return (
    <div className="flex items-center justify-end gap-1">
      {group.members > 0 && (
        <Button
          size="sm"
          variant="ghost"
          icon={Mail}
          className="max-sm:hidden"
          onClick={() => setDialog("mail")}
        >
          {list.writeMail}
        </Button>
      )}
      <Menu label={t.actionsFor(group.name)}>
        <MenuItem
          icon={ClipboardList}
          disabled={group.members === 0}
          onSelect={() => setDialog("form")}
        >
          {list.sendForm}
        </MenuItem>
        <MenuItem icon={Mail} disabled={group.members === 0} onSelect={() => setDialog("mail")}>
          {list.writeMail}
        </MenuItem>
        <MenuItem icon={Pencil} onSelect={() => setDialog("rename")}>
          {t.rename}
        </MenuItem>
        <MenuSeparator />
        <MenuItem danger icon={Trash2} onSelect={() => setDialog("delete")}>
          {t.delete}
        </MenuItem>
      </Menu>
      {dialog === "form" && <SendFormDialog {...shown} audience={audience} />}
      {dialog === "mail" && <MailDialog {...shown} audience={audience} />}
      {dialog === "rename" && <NameDialog group={group} onClose={close} />}
      {dialog === "delete" && (
        <Confirm
          {...shown}
          title={t.deleteTitle(group.name)}
          description={t.deleteText}
          confirmLabel={t.delete}
          onConfirm={() => remove.mutateAsync({ id: group.id })}
        />
      )}
    </div>
  );
}

function NameDialog({ group, onClose }: { group?: Group; onClose: () => void }) {
  const t = useMessages(messages);
  const { groups } = useTRPCClient();
  const save = useMutation({
    mutationFn: (name: string) =>
      group ? groups.rename.mutate({ id: group.id, name }) : groups.create.mutate({ name }),
    onSuccess: onClose,
  });
  return (
    <Dialog open onOpenChange={onClose} size="sm" title={group ? t.renameTitle : t.create}>
      <Form onSubmit={(field) => save.mutate(field("name"))}>
        <Field label={t.name} error={problemAt(save.error, "name")}>
          <Input name="name" required maxLength={100} defaultValue={group?.name} />
        </Field>
        <FormError error={save.error} fields={["name"]} />
        <DialogFooter>
          <Button type="submit" variant="primary" loading={save.isPending}>
            {t.save}
          </Button>
        </DialogFooter>
      </Form>
    </Dialog>
  );
}

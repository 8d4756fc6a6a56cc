"use client";

import { useMutation } from "@tanstack/react-query";
import { Plus, X } from "lucide-react";
import Link from "next/link";
import { useState } from "react";
import { Form } from "@/components/access/form";
import { AddToGroupDialog } from "@/components/groups/add-to-group-dialog";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { problemAt } from "@/components/trpc/problem";
import { useCan } from "@/components/trpc/session";
import { Button, IconButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Dialog, DialogFooter } from "@/components/ui/dialog";
import { Field, Fieldset } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { FormError } from "@/components/ui/notice";
import { toastError } from "@/components/ui/toast";
import type { Contact } from "./contact";
import { recordMessages } from "./record-messages";

/** What the office knows itself: the list's columns, and the contact's groups. */
export function OfficeRecord({ contact }: { contact: Contact }) {
  const t = useMessages(recordMessages);
  const canEdit = useCan("operator") && !contact.replacedBy;
  const [dialog, setDialog] = useState<"edit" | "group">();
  const leave = useMutation(
    useTRPC().groups.changeMembers.mutationOptions({ onError: toastError }),
  );
  const { fields, groups } = contact;
  const who = { ids: [contact.relationship.id] };
  const close = () => setDialog(undefined);
  if (!canEdit && fields.length + groups.length === 0) return null;

  const edit = canEdit && (
    <Button size="sm" variant="ghost" className="-my-1.5 -mr-2.5" onClick={() => setDialog("edit")}>
      {t.edit}
    </Button>
  );
  return (
    <Card title={t.record} actions={edit}>
      <dl className="grid grid-cols-[minmax(0,2fr)_minmax(0,3fr)] gap-x-4 gap-y-2.5 not-empty:mb-4">
        {fields.map(({ heading, value }) => (
          <div key={`${heading}\n${value}`} className="contents">
            <dt className="text-[13px]/5 wrap-anywhere text-muted">{heading}</dt>
            <dd className="wrap-anywhere">{value}</dd>
          </div>
        ))}
      </dl>
      <div role="group" aria-label={t.groups} className="flex flex-wrap items-center gap-1.5">
        {groups.map(({ id, name }) => (
          <span
            key={id}
            className="inline-flex h-8 max-w-full items-center rounded-full bg-accent-soft px-3 text-[13px] font-medium text-accent-ink"
          >
            <Link
              href={`/contacts?group=${id}`}
              prefetch={false}
              className="min-w-6 truncate rounded-xs py-1 hover:underline"
            >
              {name}
            </Link>
            {canEdit && (
              <button
                type="button"
                aria-label={t.leave(name)}
                title={t.leave(name)}
                className="-mr-2 ml-0.5 grid size-6 shrink-0 place-items-center rounded-full hover:bg-surface"
                onClick={() => leave.mutate({ id, remove: who })}
              >
                <X aria-hidden className="size-3.5" />
              </button>
            )}
          </span>
        ))}
        {canEdit && (
          <Button size="sm" variant="ghost" icon={Plus} onClick={() => setDialog("group")}>
            {t.addToGroup}
          </Button>
        )}
      </div>
      {dialog === "edit" && <EditDialog contact={contact} onClose={close} />}
      {dialog === "group" && <AddToGroupDialog who={who} onClose={close} />}
    </Card>
  );
}

function EditDialog({ contact, onClose }: { contact: Contact; onClose: () => void }) {
  const t = useMessages(recordMessages);
  const [fields, setFields] = useState(contact.fields);
  const save = useMutation(useTRPC().contacts.saveRecord.mutationOptions({ onSuccess: onClose }));

  const input = (position: number, part: "heading" | "value", maxLength: number) => (
    <Input
      required
      aria-label={`${t[part]} ${position + 1}`}
      placeholder={t[part]}
      maxLength={maxLength}
      value={fields[position]?.[part]}
      onChange={({ target }) =>
        setFields(
          fields.map((field, at) => (at === position ? { ...field, [part]: target.value } : field)),
        )
      }
    />
  );

  return (
    <Dialog open onOpenChange={onClose} title={t.record} description={t.editText}>
      <Form
        onSubmit={(field) =>
          save.mutate({ id: contact.relationship.id, reference: field("reference"), fields })
        }
      >
        <Field
          optional
          label={t.reference}
          hint={t.referenceHint}
          error={problemAt(save.error, "reference")}
        >
          <Input name="reference" maxLength={100} defaultValue={contact.reference ?? ""} />
        </Field>
        <Fieldset label={t.fields}>
          {fields.map((_field, position) => (
            <div key={position} className="flex items-center gap-2">
              {input(position, "heading", 220)}
              {input(position, "value", 10_000)}
              <IconButton
                icon={X}
                label={t.removeField(position + 1)}
                onClick={() => setFields(fields.toSpliced(position, 1))}
              />
            </div>
          ))}
          <Button
            size="sm"
            icon={Plus}
            className="self-start"
            onClick={() => setFields([...fields, { heading: "", value: "" }])}
          >
            {t.addField}
          </Button>
        </Fieldset>
        <FormError error={save.error} fields={["reference"]} />
        <DialogFooter>
          <Button type="submit" variant="primary" loading={save.isPending}>
            {t.save}
          </Button>
        </DialogFooter>
      </Form>
    </Dialog>
  );
}

"use client";

import { useMutation } from "@tanstack/react-query";
import { Trash2 } from "lucide-react";
import { Form } from "@/components/access/form";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { useCan } from "@/components/trpc/session";
import { Button, IconButton } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Confirm } from "@/components/ui/confirm";
import { Textarea } from "@/components/ui/input";
import { FormError } from "@/components/ui/notice";
import { RelativeTime } from "@/components/ui/time";
import type { Contact } from "./contact";
import { recordMessages } from "./record-messages";

export function Notes({ id, notes }: { id: string; notes: Contact["notes"] }) {
  const t = useMessages(recordMessages);
  const { contacts } = useTRPC();
  const canEdit = useCan("operator");
  const add = useMutation(contacts.addNote.mutationOptions());
  const remove = useMutation(contacts.deleteNote.mutationOptions());
  if (!canEdit && notes.length === 0) return null;

  return (
    <Card flush title={t.notes} description={t.notesText}>
      {canEdit && (
        <Form
          className="p-5"
          onSubmit={(field, form) =>
            add.mutate({ id, text: field("text") }, { onSuccess: () => form.reset() })
          }
        >
          <Textarea
            name="text"
            required
            rows={2}
            maxLength={5000}
            aria-label={t.newNote}
            placeholder={t.newNote}
          />
          <FormError error={add.error} />
          <Button type="submit" size="sm" className="-mt-1 self-end" loading={add.isPending}>
            {t.addNote}
          </Button>
        </Form>
      )}
      <ul>
        {notes.map((note) => (
          <li key={note.id} className="-mt-px flex items-start gap-3 border-t px-5 py-3.5">
            <div className="min-w-0 flex-1">
              <p className="wrap-anywhere whitespace-pre-line">{note.text}</p>
              <p className="mt-1 text-xs text-muted">
                {note.author} · <RelativeTime value={note.createdAt} />
              </p>
            </div>
            {canEdit && (
              <Confirm
                trigger={<IconButton icon={Trash2} label={t.deleteNote} />}
                title={t.deleteNoteTitle}
                confirmLabel={t.deleteNote}
                onConfirm={() => remove.mutateAsync({ id, noteId: note.id })}
              />
            )}
          </li>
        ))}
      </ul>
    </Card>
  );
}

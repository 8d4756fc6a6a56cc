"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { Pencil, QrCode } from "lucide-react";
import { useRef, useState, type ChangeEvent, type FocusEvent } from "react";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { problemAt } from "@/components/trpc/problem";
import { Button } from "@/components/ui/button";
import { Dialog, DialogFooter } from "@/components/ui/dialog";
import { Field } from "@/components/ui/field";
import { Input, Textarea } from "@/components/ui/input";
import { FormError } from "@/components/ui/notice";
import { Select } from "@/components/ui/select";
import type { Letter } from "@/server/features/invitations/letters/wording";
import type { InvitationList } from "@/server/features/invitations/objects";
import { fillText } from "../fill-text";
import { listMessages } from "./messages";

type Part = Exclude<keyof Letter, "language">;
type Control = HTMLInputElement | HTMLTextAreaElement;

const parts: Part[] = ["sender", "address", "subject", "text"];
const rows: Partial<Record<Part, number>> = { address: 3, text: 8 };

export function WordingDialog({ list }: { list: InvitationList }) {
  const t = useMessages(listMessages);
  const [open, setOpen] = useState(false);
  return (
    <Dialog
      size="lg"
      title={t.wording.title}
      description={t.wording.description}
      open={open}
      onOpenChange={setOpen}
      trigger={
        <Button size="sm" icon={Pencil}>
          {t.letters.edit}
        </Button>
      }
    >
      <WordingForm list={list} onSaved={() => setOpen(false)} />
    </Dialog>
  );
}

function WordingForm({ list, onSaved }: { list: InvitationList; onSaved: () => void }) {
  const t = useMessages(listMessages).wording;
  const [letter, setLetter] = useState(list.letter);
  const update = useMutation(useTRPC().invitations.update.mutationOptions({ onSuccess: onSaved }));
  const lastEdited = useRef<{ part: Part; control?: Control }>({ part: "text" });

  function insert(column: string) {
    const { part, control } = lastEdited.current;
    const text = letter[part];
    const [start, end] = [
      control?.selectionStart ?? text.length,
      control?.selectionEnd ?? text.length,
    ];
    setLetter({ ...letter, [part]: `${text.slice(0, start)}{{${column}}}${text.slice(end)}` });
  }

  return (
    <form
      className="flex flex-col gap-4"
      onSubmit={(event) => {
        event.preventDefault();
        update.mutate({ id: list.id, letter });
      }}
    >
      <div className="grid items-start gap-6 md:grid-cols-[1fr_18rem]">
        <div className="flex min-w-0 flex-col gap-4">
          {parts.map((part) => {
            const props = {
              value: letter[part],
              onChange: ({ target }: ChangeEvent<Control>) =>
                setLetter({ ...letter, [part]: target.value }),
              onFocus: ({ target }: FocusEvent<Control>) =>
                void (lastEdited.current = { part, control: target }),
            };
            return (
              <Field key={part} label={t[part]} error={problemAt(update.error, "letter", part)}>
                {rows[part] ? <Textarea rows={rows[part]} {...props} /> : <Input {...props} />}
              </Field>
            );
          })}
          <div role="group" aria-label={t.insert} className="flex flex-wrap items-center gap-1.5">
            <span className="w-full text-[13px] font-medium">{t.insert}</span>
            {list.columns.map((column) => (
              <Button key={column} size="sm" className="max-w-full" onClick={() => insert(column)}>
                <span className="truncate">{column}</span>
              </Button>
            ))}
          </div>
        </div>
        <div className="flex flex-col gap-4">
          <Field label={t.language}>
            <Select
              value={letter.language}
              onChange={({ target }) =>
                setLetter({ ...letter, language: target.value as Letter["language"] })
              }
            >
              <option value="en">English</option>
              <option value="de">Deutsch</option>
            </Select>
          </Field>
          <Example list={list} letter={letter} />
        </div>
      </div>
      <FormError error={update.error} fields={["letter"]} />
      <DialogFooter>
        <Button type="submit" variant="primary" loading={update.isPending}>
          {t.save}
        </Button>
      </DialogFooter>
    </form>
  );
}

/** The first letter in outline. The PDF has the exact layout. */
function Example({ list, letter }: { list: InvitationList; letter: Letter }) {
  const t = useMessages(listMessages).wording;
  const { data } = useQuery(
    useTRPC().invitations.rows.queryOptions({ id: list.id, status: "Invited", limit: 1 }),
  );
  const filled = (part: Part) => fillText(letter[part], list.columns, data?.items[0]?.cells);
  return (
    <figure
      aria-label={t.example}
      className="flex min-h-100 flex-col gap-3 rounded-sm border bg-white px-6 pt-12 pb-6 text-[10px]/3.5 wrap-anywhere whitespace-pre-wrap text-black shadow-card"
    >
      <div className="min-h-16 w-3/4">
        <p className="mb-1 text-[7px]">{filled("sender")}</p>
        {filled("address")}
      </div>
      <p className="font-bold">{filled("subject")}</p>
      <p>{filled("text")}</p>
      <QrCode aria-hidden strokeWidth={1.25} className="-ml-1.5 size-16" />
    </figure>
  );
}

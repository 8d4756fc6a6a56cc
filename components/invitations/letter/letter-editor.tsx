"use client";

import { useRef, type ChangeEvent, type FocusEvent } from "react";
import { useMessages } from "@/components/i18n/messages";
import { problemAt } from "@/components/trpc/problem";
import { Button } from "@/components/ui/button";
import { Field } from "@/components/ui/field";
import { Input, Textarea } from "@/components/ui/input";
import { Select } from "@/components/ui/select";
import type { Letter } from "@/server/features/invitations/letters/wording";
import { LetterPreview, type Sample } from "./letter-preview";
import { letterMessages } from "./messages";

type Part = Exclude<keyof Letter, "language">;
type Control = HTMLInputElement | HTMLTextAreaElement;

const parts: Part[] = ["subject", "text", "address", "sender"];
const rows: Partial<Record<Part, number>> = { address: 3, text: 8 };

interface Props {
  letter: Letter;
  onChange: (changes: Partial<Letter>) => void;
  sample: Sample;
  /** Of saving it. One at `letter.<part>` is shown at its field. */
  error: unknown;
}

export function LetterEditor({ letter, onChange, sample, error }: Props) {
  const t = useMessages(letterMessages);
  const lastEdited = useRef<{ part: Part; control?: Control }>({ part: "text" });

  function insert(column: string) {
    const { part, control } = lastEdited.current;
    const text = letter[part];
    const [start, end] = [
      control?.selectionStart ?? text.length,
      control?.selectionEnd ?? text.length,
    ];
    onChange({ [part]: `${text.slice(0, start)}{{${column}}}${text.slice(end)}` });
  }

  return (
    <div className="grid items-start gap-6 md:grid-cols-2">
      <div className="flex min-w-0 flex-col gap-4">
        {parts.map((part) => {
          const props = {
            value: letter[part],
            onChange: ({ target }: ChangeEvent<Control>) => onChange({ [part]: target.value }),
            onFocus: ({ target }: FocusEvent<Control>) =>
              void (lastEdited.current = { part, control: target }),
          };
          return (
            <Field
              key={part}
              label={t[part]}
              hint={part === "sender" && t.senderHint}
              error={problemAt(error, "letter", part)}
            >
              {rows[part] ? <Textarea rows={rows[part]} {...props} /> : <Input {...props} />}
            </Field>
          );
        })}
        <div role="group" aria-label={t.insert} className="flex flex-wrap items-center gap-1.5">
          <span className="w-full text-[13px] font-medium">{t.insert}</span>
          {sample.columns.map((column) => (
            <Button key={column} size="sm" className="max-w-full" onClick={() => insert(column)}>
              <span className="truncate">{column}</span>
            </Button>
          ))}
        </div>
        <Field label={t.language}>
          <Select
            value={letter.language}
            onChange={({ target }) => onChange({ language: target.value as Letter["language"] })}
          >
            <option value="en">English</option>
            <option value="de">Deutsch</option>
          </Select>
        </Field>
      </div>
      <LetterPreview letter={letter} sample={sample} />
    </div>
  );
}

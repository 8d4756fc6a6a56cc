"use client";

import { useFormat } from "@/components/i18n/format";
import { useMessages } from "@/components/i18n/messages";
import type { Outputs } from "@/components/trpc/client";
import { Select } from "@/components/ui/select";
import { messages } from "./messages";

export type Sources = Outputs["responses"]["sources"]["sources"];

interface SourceSelectProps {
  sources: Sources;
  current: { id: string; title?: string };
  onChange: (source: Sources[number]) => void;
}

export function SourceSelect({ sources, current, onChange }: SourceSelectProps) {
  const t = useMessages(messages);
  const format = useFormat();

  function choose(id: string) {
    const source = sources.find((candidate) => candidate.id === id);
    if (source) onChange(source);
  }

  return (
    <Select
      aria-label={t.source}
      className="w-56 sm:w-64"
      value={current.id}
      onChange={(event) => choose(event.target.value)}
    >
      {!sources.some(({ id }) => id === current.id) && (
        <option value={current.id}>{current.title}</option>
      )}
      {(["form", "template"] as const).map((kind) => (
        <optgroup key={kind} label={t.kinds[kind]}>
          {sources
            .filter((source) => source.kind === kind)
            .map(({ id, title, createdAt }) => (
              <option key={id} value={id}>
                {createdAt ? `${title} (${format.dateTime(createdAt)})` : title}
              </option>
            ))}
        </optgroup>
      ))}
    </Select>
  );
}

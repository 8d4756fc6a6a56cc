"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { defineMessages, useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { Checkbox, Radio } from "@/components/ui/checkbox";
import { Fieldset } from "@/components/ui/field";
import { SearchInput } from "@/components/ui/search-input";
import { QueryState } from "@/components/ui/states";
import type { Person } from "@/server/features/contacts/people";
import { useNameOf } from "./person";

const messages = defineMessages({
  en: {
    search: "Search by name or any detail",
    none: "No active contact found.",
    more: "There are more. Search to find them.",
    chosen: (count: number) => `${count} chosen`,
  },
  de: {
    search: "Nach Name oder Angabe suchen",
    none: "Kein aktiver Kontakt gefunden.",
    more: "Es gibt weitere. Nutzen Sie die Suche.",
    chosen: (count) => `${count} ausgewählt`,
  },
});

export interface Picked extends Pick<Person, "peer" | "name" | "hint"> {
  /** The id of their Relationship. Set for those who were chosen here. */
  id?: string;
}

interface ContactPickerProps {
  label: string;
  value: readonly Picked[];
  onChange: (value: Picked[]) => void;
  single?: boolean;
  error?: string;
}

/** Chooses among the active contacts. Those chosen stay in view, whatever is searched for. */
export function ContactPicker({ label, value, onChange, single, error }: ContactPickerProps) {
  const t = useMessages(messages);
  const nameOf = useNameOf();
  const [search, setSearch] = useState("");
  const query = useQuery(
    useTRPC().contacts.list.queryOptions(
      { status: "Active", search },
      { placeholderData: keepPreviousData },
    ),
  );
  const Choice = single ? Radio : Checkbox;

  function choose({ id, peer, name, hint }: Picked, checked: boolean) {
    const others = single ? [] : value.filter((picked) => picked.peer !== peer);
    onChange(checked ? [...others, { id, peer, name, hint }] : others);
  }

  return (
    <Fieldset label={label} error={error}>
      {/* Enter in the search must not send the form around it. */}
      <div onKeyDown={(event) => event.key === "Enter" && event.preventDefault()}>
        <SearchInput label={t.search} value={search} onChange={setSearch} className="w-full" />
      </div>
      <div className="flex max-h-44 flex-col gap-3 overflow-y-auto rounded-lg border p-3">
        <QueryState query={query}>
          {({ items, nextCursor }) => {
            const shown = [
              ...value.filter(({ peer }) => !items.some((item) => item.peer === peer)),
              ...items,
            ];
            return (
              <>
                {shown.map((person) => (
                  <Choice
                    key={person.peer}
                    label={nameOf(person)}
                    checked={value.some(({ peer }) => peer === person.peer)}
                    onCheckedChange={(checked) => choose(person, checked)}
                  />
                ))}
                {(items.length === 0 || nextCursor) && (
                  <p className="text-[13px] text-muted">{nextCursor ? t.more : t.none}</p>
                )}
              </>
            );
          }}
        </QueryState>
      </div>
      {!single && value.length > 0 && (
        <p className="text-[13px] text-muted">{t.chosen(value.length)}</p>
      )}
    </Fieldset>
  );
}

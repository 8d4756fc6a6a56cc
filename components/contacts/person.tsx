"use client";

import Link from "next/link";
import { useFormat } from "@/components/i18n/format";
import { defineMessages, useMessages } from "@/components/i18n/messages";
import { Avatar } from "@/components/ui/avatar";
import type { Hint, Person } from "@/server/features/contacts/people";

const messages = defineMessages({
  en: { unnamed: "No name", number: (number: number) => `No. ${number}` },
  de: { unnamed: "Ohne Namen", number: (number) => `Nr. ${number}` },
});

type Named = Pick<Person, "peer" | "name" | "hint">;

/** What tells a contact from their namesake: "S-1042 · 3 Apr 2015 · No. 57". */
export function useHintText(): (hint: Hint | undefined) => string | undefined {
  const t = useMessages(messages);
  const format = useFormat();
  return (hint) => {
    if (!hint) return undefined;
    const born = hint.birthDate && format.date(`${hint.birthDate}T12:00`);
    const marks = [hint.reference, born, hint.street, hint.email].filter(Boolean);
    return [...marks.slice(0, 2), t.number(hint.number)].join(" · ");
  };
}

/** A person's name, and beside it what tells them apart if the name alone does not. */
function useNameAndHint(): (person: Named) => [name: string, hint: string | undefined] {
  const t = useMessages(messages);
  const hintText = useHintText();
  return ({ name, peer, hint }) => [
    name || hint?.listedName || t.unnamed,
    hintText(hint) ?? (name ? undefined : `…${peer.slice(-6)}`),
  ];
}

/** A person in running text. No two contacts read alike. */
export function useNameOf(): (person: Named) => string {
  const parts = useNameAndHint();
  return (person) => {
    const [name, hint] = parts(person);
    return hint ? `${name} (${hint})` : name;
  };
}

/** Initials and name, for the first cell of a row. On phones, `note` stands in for a hidden column. */
export function PersonLabel({ person, note }: { person: Named; note?: string | null }) {
  const [name, hint] = useNameAndHint()(person);
  return (
    <span className="flex items-center gap-3">
      <Avatar name={person.name ?? person.hint?.listedName ?? null} />
      <span className="max-w-36 min-w-28 sm:max-w-64">
        <span className="block truncate">{name}</span>
        {hint && (
          <span className="block text-xs font-normal wrap-anywhere text-muted"> {hint}</span>
        )}
        {note && (
          <span className="block truncate text-xs font-normal text-muted md:hidden">{note}</span>
        )}
      </span>
    </span>
  );
}

export function PersonLink({ person }: { person: Person }) {
  const name = useNameOf()(person);
  if (!person.contact) return <span className="wrap-anywhere">{name}</span>;
  return (
    <Link
      href={`/contacts/${person.contact.id}`}
      prefetch={false}
      className="rounded-xs wrap-anywhere text-ink underline decoration-line-strong underline-offset-4 hover:decoration-ink"
    >
      {name}
    </Link>
  );
}

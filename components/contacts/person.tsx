"use client";

import Link from "next/link";
import { defineMessages, useMessages } from "@/components/i18n/messages";
import { Avatar } from "@/components/ui/avatar";
import type { Person } from "@/server/features/contacts/people";

const messages = defineMessages({
  en: { unnamed: (end: string) => `No name (…${end})` },
  de: { unnamed: (end) => `Ohne Namen (…${end})` },
});

type Named = Pick<Person, "peer" | "name">;

/** Someone who has shared no name is told apart by the end of their address. */
export function useNameOf(): (person: Named) => string {
  const t = useMessages(messages);
  return ({ name, peer }) => name || t.unnamed(peer.slice(-6));
}

/** Initials and name, for the first cell of a row. On phones, `note` stands in for a hidden column. */
export function PersonLabel({ person, note }: { person: Named; note?: string | null }) {
  const nameOf = useNameOf();
  return (
    <span className="flex items-center gap-3">
      <Avatar name={person.name} />
      <span className="max-w-36 truncate sm:max-w-64">
        {nameOf(person)}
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

"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import {
  ClipboardList,
  FileText,
  IdCard,
  Mail,
  Paperclip,
  QrCode,
  Search,
  User,
  UserPlus,
  Users,
} from "lucide-react";
import { useRouter } from "next/navigation";
import * as Radix from "radix-ui/dialog";
import { useId, useState, type KeyboardEvent } from "react";
import { useHintText } from "@/components/contacts/person";
import { useMessages } from "@/components/i18n/messages";
import { hrefOf } from "@/components/shell/links";
import { useTRPC } from "@/components/trpc/client";
import { useFocusReturn } from "@/components/ui/dialog";
import { ErrorText } from "@/components/ui/notice";
import { messages } from "./messages";

interface Hit {
  kind: keyof typeof icons;
  href: string;
  title: string;
  note?: string;
}

/** The search gives at most so many contacts. */
const PEOPLE_SHOWN = 6;

const icons = {
  contact: User,
  list: Users,
  invited: UserPlus,
  form: FileText,
  template: QrCode,
  request: ClipboardList,
  message: Mail,
  attribute: IdCard,
  file: Paperclip,
};

export function SearchDialog({ onClose }: { onClose: () => void }) {
  const t = useMessages(messages);
  const router = useRouter();
  const listId = useId();
  const [text, setText] = useState("");
  const [position, setPosition] = useState(0);
  const hintText = useHintText();
  const { search } = useTRPC();
  const query = useQuery(search.find.queryOptions({ text }, { placeholderData: keepPreviousData }));
  const invited = useQuery(search.invited.queryOptions({ text })).data ?? [];
  const hits: Hit[] = [
    ...(query.data ?? []).map((hit) => ({
      kind: hit.kind,
      href: hrefOf(hit),
      title: hit.title || hit.hint?.listedName || hit.id,
      note: hintText(hit.hint),
    })),
    ...(query.data?.filter(({ kind }) => kind === "contact").length === PEOPLE_SHOWN
      ? [
          {
            kind: "list" as const,
            href: `/contacts?${new URLSearchParams({ search: text })}`,
            title: t.all,
          },
        ]
      : []),
    ...invited.map(({ listId, listName, row, name, reference }) => ({
      kind: "invited" as const,
      href: `/invitations/${listId}?row=${row}`,
      title: name ?? `#${row}`,
      note: [reference, listName].filter(Boolean).join(" · "),
    })),
  ];

  function open(hit: Hit) {
    onClose();
    if (hit.kind === "file") window.location.assign(hit.href);
    else router.push(hit.href);
  }

  function onKeyDown(event: KeyboardEvent) {
    const hit = hits[position];
    if (!hit || !["Enter", "ArrowDown", "ArrowUp"].includes(event.key)) return;
    event.preventDefault();
    if (event.key !== "Enter")
      setPosition((position + (event.key === "ArrowDown" ? 1 : hits.length - 1)) % hits.length);
    else if (!query.isPlaceholderData) open(hit);
  }

  return (
    <Radix.Root open onOpenChange={onClose}>
      <Radix.Portal>
        <Radix.Overlay className="fixed inset-0 z-40 flex items-start justify-center overflow-y-auto bg-black/45 p-3 sm:pt-[12vh]">
          <Radix.Content
            aria-describedby={undefined}
            {...useFocusReturn()}
            className="w-full max-w-xl animate-appear overflow-hidden rounded-2xl border bg-surface shadow-overlay"
          >
            <Radix.Title className="sr-only">{t.title}</Radix.Title>
            <div className="flex items-center gap-3 border-b px-4">
              <Search aria-hidden className="size-4 text-muted" />
              <input
                role="combobox"
                aria-label={t.title}
                aria-controls={listId}
                aria-expanded={hits.length > 0}
                aria-activedescendant={hits[position] && `${listId}-${position}`}
                placeholder={t.placeholder}
                maxLength={200}
                value={text}
                onChange={(event) => {
                  setText(event.target.value);
                  setPosition(0);
                }}
                onKeyDown={onKeyDown}
                className="h-13 min-w-0 flex-1 text-base outline-none placeholder:text-muted"
              />
            </div>
            <ul
              id={listId}
              role="listbox"
              aria-label={t.results}
              hidden={hits.length === 0}
              className="p-2"
            >
              {hits.map((hit, index) => {
                const Icon = icons[hit.kind];
                return (
                  <li
                    key={hit.href}
                    id={`${listId}-${index}`}
                    role="option"
                    aria-selected={index === position}
                    onClick={() => open(hit)}
                    onMouseMove={() => setPosition(index)}
                    className="flex min-h-10 cursor-pointer items-center gap-3 rounded-lg px-2.5 py-1 aria-selected:bg-subtle"
                  >
                    <Icon aria-hidden className="size-4 shrink-0 text-muted" />
                    <span className="min-w-0 flex-1">
                      <span className="block truncate font-medium">{hit.title}</span>
                      {hit.note && (
                        <span className="block truncate text-xs text-muted">{hit.note}</span>
                      )}
                    </span>
                    <span className="text-xs text-muted">{t.kinds[hit.kind]}</span>
                  </li>
                );
              })}
            </ul>
            {hits.length === 0 && (
              <p role="status" className="px-6 py-8 text-center wrap-anywhere text-muted">
                {query.error ? (
                  <ErrorText error={query.error} />
                ) : text.trim() && !query.isPlaceholderData ? (
                  t.nothing(text)
                ) : (
                  t.hint
                )}
              </p>
            )}
          </Radix.Content>
        </Radix.Overlay>
      </Radix.Portal>
    </Radix.Root>
  );
}

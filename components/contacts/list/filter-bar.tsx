"use client";

import { skipToken, useQuery } from "@tanstack/react-query";
import clsx from "clsx";
import { ChevronDown, X } from "lucide-react";
import type { ReactNode } from "react";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { useStatusLabels } from "@/components/sendings/recipient-statuses";
import { useTitleOf } from "@/components/sendings/sending-list";
import { useTRPC } from "@/components/trpc/client";
import { Chip } from "@/components/ui/chips";
import { SearchInput } from "@/components/ui/search-input";
import { Toolbar } from "@/components/ui/table";
import { contactStatusLabels } from "@/protocol/content/status-labels";
import type { ContactFilter } from "@/server/features/contacts/filter";
import { consentMessages } from "../consents/messages";
import { listMessages } from "./messages";
import { statuses, type FilterState } from "./use-filter";

/** The wording that the list is filtered by. */
export function useFilteredWording({ filter }: Pick<FilterState, "filter">) {
  const query = useTRPC().contacts.consents.queryOptions(filter.consent ? undefined : skipToken);
  return useQuery(query).data?.find(({ id }) => id === filter.consent?.wordingId);
}

export function FilterBar({ state }: { state: FilterState }) {
  const { params, set, filter, isPending } = state;
  const t = useMessages(listMessages);
  const standings = useMessages(consentMessages).statuses;
  const locale = useLocale();
  const trpc = useTRPC();
  const waiting = useQuery(trpc.contacts.total.queryOptions({ status: "Pending" })).data?.count;
  const groups = useQuery(trpc.groups.list.queryOptions()).data ?? [];
  const columns = useQuery(trpc.contacts.columns.queryOptions()).data ?? [];
  const { heading } = params;
  const values = useQuery(
    trpc.contacts.fieldValues.queryOptions(heading ? { heading } : skipToken),
  ).data;
  const wording = useFilteredWording(state);
  const headings = columns.flatMap(({ id }) => /^field:(.*)/s.exec(id)?.[1] ?? []);
  const asOptions = (texts: string[]) => texts.map((text) => ({ id: text, name: text }));

  return (
    <Toolbar>
      <SearchInput label={t.search} value={params.search} onChange={(search) => set({ search })} />
      {(isPending || Boolean(waiting)) && (
        <Chip
          pressed={isPending}
          count={waiting}
          onClick={() => set({ view: isPending ? "" : "pending", status: "" })}
        >
          {t.pending}
        </Chip>
      )}
      {groups.length > 0 && (
        <SelectChip
          label={t.group}
          value={params.group}
          options={groups}
          onChange={(group) => set({ group })}
        />
      )}
      {headings.length > 0 && (
        <SelectChip
          label={t.field}
          value={heading}
          options={asOptions(headings)}
          onChange={(next) => set({ heading: next, value: "" })}
        />
      )}
      {heading && (
        <SelectChip
          label={t.value}
          value={params.value}
          options={asOptions(values ?? [])}
          onChange={(value) => set({ value })}
        />
      )}
      {!isPending && (
        <SelectChip
          label={t.status}
          value={params.status}
          options={statuses.map((id) => ({ id, name: contactStatusLabels[id][locale] }))}
          onChange={(status) => set({ status })}
        />
      )}
      {filter.consent && (
        <RemovableChip onRemove={() => set({ consent: "", standing: "" })}>
          {t.consentChip(standings[filter.consent.status], wording?.consent ?? "…")}
        </RemovableChip>
      )}
      {filter.sending && (
        <RemovableChip onRemove={() => set({ sending: "", outcome: "" })}>
          <SendingName {...filter.sending} />
        </RemovableChip>
      )}
      {filter.templateId && (
        <RemovableChip onRemove={() => set({ template: "" })}>{t.oneCode}</RemovableChip>
      )}
    </Toolbar>
  );
}

function SendingName({ id, status }: NonNullable<ContactFilter["sending"]>) {
  const sending = useQuery(useTRPC().sendings.get.queryOptions({ id })).data;
  const labels = useStatusLabels(sending?.kind ?? "Mail");
  const titleOf = useTitleOf();
  return [status && labels[status], sending ? titleOf(sending) : "…"].filter(Boolean).join(": ");
}

interface SelectChipProps {
  label: string;
  value: string;
  options: readonly { id: string; name: string }[];
  onChange: (value: string) => void;
}

/** A chip with the browser's own select laid over it. */
function SelectChip({ label, value, options, onChange }: SelectChipProps) {
  const t = useMessages(listMessages);
  const chosen = options.find(({ id }) => id === value)?.name ?? value;
  return (
    <span
      className={clsx(
        "relative inline-flex h-8 max-w-full items-center gap-1 rounded-full border pr-2 pl-3 text-[13px] font-medium outline-offset-2 outline-accent has-focus-visible:outline-2",
        value
          ? "border-accent/40 bg-accent-soft text-accent-ink"
          : "border-line-strong bg-surface text-muted hover:text-ink",
      )}
    >
      <span aria-hidden className="max-w-56 truncate">
        {value ? `${label}: ${chosen}` : label}
      </span>
      <ChevronDown aria-hidden className="size-3.5 shrink-0" />
      <select
        aria-label={label}
        value={value}
        onChange={(event) => onChange(event.target.value)}
        className="absolute inset-0 w-full cursor-pointer bg-surface text-base text-ink opacity-0"
      >
        <option value="">{t.any}</option>
        {options.map(({ id, name }) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
      </select>
    </span>
  );
}

function RemovableChip({ onRemove, children }: { onRemove: () => void; children: ReactNode }) {
  return (
    <Chip pressed title={useMessages(listMessages).removeFilter} onClick={onRemove}>
      <span className="flex items-center gap-1.5">
        <span className="max-w-72 truncate">{children}</span>
        <X aria-hidden className="size-3.5 shrink-0" />
      </span>
    </Chip>
  );
}

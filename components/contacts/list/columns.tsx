"use client";

import { useQuery } from "@tanstack/react-query";
import { Columns3 } from "lucide-react";
import { useState } from "react";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { Button } from "@/components/ui/button";
import { Checkbox } from "@/components/ui/checkbox";
import { Dialog, DialogFooter } from "@/components/ui/dialog";
import { listMessages } from "./messages";

const STORAGE_KEY = "pairline.contactColumns";
const MAX_CHOSEN = 20;
const USUAL = ["value:StreetAddress", "value:EMailAddress", "value:BirthDate", "value:PhoneNumber"];

// There is no storage on the server, and a browser may refuse it. The choice then lasts as long as the page.

function readChoice(): string[] | undefined {
  try {
    const stored: unknown = JSON.parse(localStorage.getItem(STORAGE_KEY) ?? "");
    return Array.isArray(stored) ? stored.map(String) : undefined;
  } catch {
    return undefined;
  }
}

function writeChoice(ids: string[] | undefined): void {
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify(ids ?? null));
  } catch {
    return;
  }
}

export type ColumnChoice = ReturnType<typeof useColumns>;

/** The columns on offer, and those that are shown. `via` and `since` are the table's own. */
export function useColumns() {
  const t = useMessages(listMessages);
  const locale = useLocale();
  const query = useQuery(useTRPC().contacts.columns.queryOptions());
  const [choice, setChoice] = useState(readChoice);
  const stored = (query.data ?? []).map(({ id, label }) => ({ id, label: label[locale] }));
  const offered = [...stored, { id: "via", label: t.via }, { id: "since", label: t.since }];
  const ids = offered.map(({ id }) => id);
  const usual = [
    "reference",
    "groups",
    ids.find((id) => id.startsWith("field:")),
    USUAL.find((id) => ids.includes(id)) ?? "via",
    "since",
  ];

  return {
    isLoading: query.isPending,
    offered,
    shown: offered.filter(({ id }) => (choice ?? usual).includes(id)),
    isDefault: choice === undefined,
    choose(next: string[] | undefined) {
      setChoice(next);
      writeChoice(next);
    },
  };
}

export function ColumnsDialog({ columns }: { columns: ColumnChoice }) {
  const t = useMessages(listMessages);
  const [open, setOpen] = useState(false);
  const shown = columns.shown.map(({ id }) => id);

  return (
    <Dialog
      open={open}
      onOpenChange={setOpen}
      title={t.columns}
      description={t.columnsText}
      trigger={<Button icon={Columns3}>{t.columns}</Button>}
    >
      <div className="mb-4 grid grid-cols-1 gap-3 sm:grid-cols-2">
        {columns.offered.map(({ id, label }) => (
          <Checkbox
            key={id}
            label={label}
            checked={shown.includes(id)}
            disabled={shown.length >= MAX_CHOSEN && !shown.includes(id)}
            onCheckedChange={(on) =>
              columns.choose(on ? [...shown, id] : shown.filter((one) => one !== id))
            }
          />
        ))}
      </div>
      <DialogFooter cancel={false}>
        <Button variant="ghost" onClick={() => columns.choose(undefined)}>
          {t.resetColumns}
        </Button>
        <Button variant="primary" onClick={() => setOpen(false)}>
          {t.done}
        </Button>
      </DialogFooter>
    </Dialog>
  );
}

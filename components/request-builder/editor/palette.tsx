"use client";

import { ChevronDown, Plus } from "lucide-react";
import { useState } from "react";
import type { Draft } from "@/components/content/draft";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { Button } from "@/components/ui/button";
import { Dialog } from "@/components/ui/dialog";
import { Input } from "@/components/ui/input";
import { kindMessages } from "../items/kind-messages";
import { kindOf, kinds } from "../items/kinds";
import { basicSections, presets, type Preset } from "../items/presets";
import { builderMessages } from "../messages";

interface PaletteProps {
  ownAddress: string;
  /** Groups do not nest, so a group's own palette offers none. */
  inGroup: boolean;
  onPick: (item: Draft) => void;
  onClose: () => void;
}

export function Palette({ ownAddress, inGroup, onPick, onClose }: PaletteProps) {
  const t = useMessages(builderMessages);
  const { sections: titles } = useMessages(kindMessages);
  const locale = useLocale();
  const [search, setSearch] = useState("");
  const [isAdvanced, setIsAdvanced] = useState(false);
  const wanted = search.trim().toLowerCase();
  const showsAll = isAdvanced || wanted !== "";

  const all = presets(locale, ownAddress);
  const matches = ({ label, hint = "", keywords = "", item }: Preset) =>
    !(inGroup && kindOf(item) === "group") &&
    `${label} ${hint} ${keywords}`.toLowerCase().includes(wanted);
  const sections = (Object.keys(all) as (keyof typeof all)[])
    .filter((name) => showsAll || basicSections.includes(name))
    .map((name) => ({ title: titles[name], offered: all[name].filter(matches) }))
    .filter(({ offered }) => offered.length > 0);
  const found = sections.flatMap(({ offered }) => offered);
  const first = found.find(({ label }) => label.toLowerCase().includes(wanted)) ?? found[0];

  return (
    <Dialog open onOpenChange={onClose} size="lg" title={t.addItem}>
      <form
        className="flex flex-col gap-6"
        onSubmit={(event) => {
          event.preventDefault();
          if (first && search) onPick(first.item);
        }}
      >
        <Input
          type="search"
          aria-label={t.searchItems}
          placeholder={t.searchItems}
          value={search}
          onChange={({ target }) => setSearch(target.value)}
        />
        {sections.map(({ title, offered }) => (
          <div key={title} role="group" aria-label={title}>
            <h3 className="mb-2.5 text-[13px] font-medium text-muted">{title}</h3>
            <div
              className={offered[0]?.hint ? "grid gap-2 sm:grid-cols-2" : "flex flex-wrap gap-1.5"}
            >
              {offered.map((preset) => (
                <Choice key={preset.label} preset={preset} onPick={onPick} />
              ))}
            </div>
          </div>
        ))}
        {!wanted && (
          <Button
            variant="ghost"
            icon={ChevronDown}
            aria-expanded={isAdvanced}
            className="self-start aria-expanded:*:rotate-180"
            onClick={() => setIsAdvanced(!isAdvanced)}
          >
            {isAdvanced ? t.basicOnly : t.advanced}
          </Button>
        )}
        {!first && (
          <p role="status" className="py-6 text-center text-muted">
            {t.noMatch}
          </p>
        )}
      </form>
    </Dialog>
  );
}

function Choice({
  preset: { label, hint, item },
  onPick,
}: {
  preset: Preset;
  onPick: PaletteProps["onPick"];
}) {
  const look =
    "flex rounded-lg border text-left transition-colors hover:border-accent hover:bg-accent-soft";
  if (!hint) {
    return (
      <button
        type="button"
        className={`${look} h-8 items-center gap-1 pr-2.5 pl-2 text-[13px]`}
        onClick={() => onPick(item)}
      >
        <Plus aria-hidden className="size-3.5 text-muted" />
        {label}
      </button>
    );
  }
  const Icon = kinds[kindOf(item)].icon;
  return (
    <button type="button" className={`${look} gap-3 p-3`} onClick={() => onPick(item)}>
      <Icon aria-hidden className="mt-0.5 size-4 shrink-0 text-muted" />
      <span>
        <span className="block font-medium">{label}</span>
        <span className="block text-[13px] text-muted">{hint}</span>
      </span>
    </button>
  );
}

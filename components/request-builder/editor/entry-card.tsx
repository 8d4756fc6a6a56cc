"use client";

import { useDraggable } from "@dnd-kit/core";
import clsx from "clsx";
import { ArrowDown, ArrowUp, Copy, GripVertical, Trash2 } from "lucide-react";
import type { KeyboardEvent, ReactNode } from "react";
import type { Draft } from "@/components/content/draft";
import type { Problems } from "@/components/content/problems";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { Badge } from "@/components/ui/badge";
import { Menu, MenuItem, MenuSeparator } from "@/components/ui/menu";
import { Notice } from "@/components/ui/notice";
import { Switch } from "@/components/ui/switch";
import type { Entry } from "../document/outline";
import { controlsOf, itemTitle } from "../items/describe-item";
import { kindMessages } from "../items/kind-messages";
import { kindOf, kinds } from "../items/kinds";
import { SettingsPanel } from "../items/settings-panel";
import { builderMessages } from "../messages";

export interface EntryActions {
  toggle: () => void;
  change: (fields: Draft, topic?: string) => void;
  /** Undefined where the entry cannot go further. */
  up?: () => void;
  down?: () => void;
  duplicate: () => void;
  remove: () => void;
}

interface EntryCardProps {
  entry: Entry;
  isOpen: boolean;
  problems: Problems;
  warning?: string;
  actions: EntryActions;
  ownAddress: string;
  readOnly: boolean;
  /** A group's items. */
  children?: ReactNode;
}

export function EntryCard({
  entry,
  isOpen,
  problems,
  warning,
  actions,
  ownAddress,
  readOnly,
  children,
}: EntryCardProps) {
  const t = useMessages(builderMessages);
  const { key, fields } = entry;
  const kind = kindOf(fields);
  const { label, hint } = useMessages(kindMessages).kinds[kind];
  const title = itemTitle(fields, useLocale());
  const Icon = kinds[kind].icon;
  const isGroup = entry.children !== undefined;
  const isRequired = fields.mustBeAccepted === true;
  const subtitle = [title !== label && label, !isGroup && (isRequired ? t.required : t.optional)];
  const { setNodeRef, listeners, isDragging } = useDraggable({ id: key, disabled: readOnly });

  function onKeyDown(event: KeyboardEvent) {
    if (event.key !== "ArrowUp" && event.key !== "ArrowDown") return;
    event.preventDefault();
    (event.key === "ArrowUp" ? actions.up : actions.down)?.();
  }

  return (
    <div
      ref={setNodeRef}
      className={clsx(
        "rounded-xl border",
        isGroup ? "bg-subtle/60" : "bg-surface shadow-card",
        isOpen && "border-control",
        isDragging && "opacity-50",
      )}
    >
      <div className={clsx("flex items-center gap-1 pr-2", readOnly ? "pl-3" : "pl-1")}>
        {!readOnly && (
          <button
            type="button"
            id={`${key}-handle`}
            aria-label={t.reorder(title)}
            title={t.reorderHint}
            className="flex h-9 w-6 shrink-0 cursor-grab! touch-none items-center justify-center rounded-md text-control hover:text-ink"
            {...listeners}
            onKeyDown={onKeyDown}
          >
            <GripVertical aria-hidden className="size-4" />
          </button>
        )}
        <button
          type="button"
          id={`${key}-toggle`}
          aria-expanded={isOpen}
          className="flex min-w-0 flex-1 items-center gap-3 rounded-lg py-2.5 text-left focus-visible:-outline-offset-2"
          onClick={actions.toggle}
        >
          <span className="flex size-8 shrink-0 items-center justify-center rounded-lg border bg-canvas text-muted max-sm:hidden">
            <Icon aria-hidden className="size-4" />
          </span>
          <span className="min-w-0 flex-1">
            <span className="block truncate font-medium">{title}</span>
            <span className="block truncate text-xs text-muted">
              {subtitle.filter(Boolean).join(" · ")}
            </span>
          </span>
          {problems.length > 0 && <Badge tone="danger">{t.incomplete}</Badge>}
        </button>
        {!readOnly && (
          <Menu label={t.actionsFor(title)}>
            <MenuItem icon={ArrowUp} disabled={!actions.up} onSelect={actions.up}>
              {t.moveUp}
            </MenuItem>
            <MenuItem icon={ArrowDown} disabled={!actions.down} onSelect={actions.down}>
              {t.moveDown}
            </MenuItem>
            <MenuItem icon={Copy} onSelect={actions.duplicate}>
              {t.duplicate}
            </MenuItem>
            <MenuSeparator />
            <MenuItem icon={Trash2} danger onSelect={actions.remove}>
              {t.remove}
            </MenuItem>
          </Menu>
        )}
      </div>

      {isOpen && (
        <fieldset
          id={`${key}-settings`}
          aria-label={title}
          disabled={readOnly}
          className="flex min-w-0 flex-col gap-4 border-t p-4"
        >
          {kind === "other" && <Notice>{hint}</Notice>}
          {warning && <Notice tone="warning">{warning}</Notice>}
          <SettingsPanel
            controls={controlsOf(fields)}
            onChange={actions.change}
            {...{ fields, problems, ownAddress, readOnly }}
          />
          {!isGroup && (
            <Switch
              className="border-t pt-4"
              label={t.required}
              hint={t.requiredHint}
              checked={isRequired}
              onCheckedChange={(mustBeAccepted) => actions.change({ ...fields, mustBeAccepted })}
            />
          )}
        </fieldset>
      )}
      {children && <div className="px-2 pb-2 sm:pl-8">{children}</div>}
    </div>
  );
}

"use client";

import { ListPlus, Plus } from "lucide-react";
import { useState } from "react";
import type { Draft } from "@/components/content/draft";
import { messageAt, problemsUnder, type Problems } from "@/components/content/problems";
import { useLocale, useMessages } from "@/components/i18n/messages";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/states";
import { isAboutBlank } from "../document/check";
import {
  copyOf,
  insert,
  locate,
  move,
  remove,
  stepFrom,
  toEntry,
  update,
  type Entry,
  type Outline,
  type Place,
} from "../document/outline";
import { itemTitle } from "../items/describe-item";
import { builderMessages } from "../messages";
import { DragArea, Gap } from "./dragging";
import { EntryCard, type EntryActions } from "./entry-card";
import { Palette } from "./palette";
import { useFocusOn, type Selection } from "./selection";

export interface EntryListProps {
  outline: Outline;
  onChange: (outline: Outline, topic?: string) => void;
  selection: Selection;
  onSelect: (selection: Selection) => void;
  /** With paths inside the Request. */
  problems: Problems;
  warnings: Problems;
  ownAddress: string;
  readOnly: boolean;
}

export function EntryList({
  outline,
  onChange,
  selection,
  onSelect,
  problems,
  warnings,
  ownAddress,
  readOnly,
}: EntryListProps) {
  const t = useMessages(builderMessages);
  const locale = useLocale();
  const [addingAt, setAddingAt] = useState<Place>();
  const [announcement, setAnnouncement] = useState("");
  useFocusOn(selection);

  function add(item: Draft, place: Place) {
    const entry = toEntry(item);
    setAddingAt(undefined);
    onChange(insert(outline, entry, place));
    onSelect({
      key: entry.key,
      isNew: true,
      focus: [`#${entry.key}-settings :is(input, textarea, select)`],
    });
  }

  function moveTo(key: string, to: Place) {
    const group = to.group === undefined ? undefined : locate(outline, to.group);
    onChange(move(outline, key, to));
    onSelect({ ...selection, focus: [`#${key}-handle`] });
    setAnnouncement(t.moved(to.index + 1, group && itemTitle(group.entry.fields, locale)));
  }

  function actionsFor(entry: Entry, place: Place, siblings: readonly Entry[]): EntryActions {
    const { key } = entry;
    const [up, down] = [stepFrom(outline, key, -1), stepFrom(outline, key, 1)];
    const neighbour = (siblings[place.index + 1] ?? siblings[place.index - 1])?.key ?? place.group;
    return {
      toggle: () => onSelect(selection.key === key ? {} : { key }),
      change: (fields, topic) => onChange(update(outline, key, fields), topic && `${key}/${topic}`),
      up: up && (() => moveTo(key, up)),
      down: down && (() => moveTo(key, down)),
      duplicate() {
        const copy = copyOf(entry);
        onChange(insert(outline, copy, { ...place, index: place.index + 1 }));
        onSelect({ key: copy.key, focus: [`#${copy.key}-toggle`] });
      },
      remove() {
        onChange(remove(outline, key));
        onSelect({ focus: [neighbour ? `#${neighbour}-toggle` : "#add-item"] });
      },
    };
  }

  function renderList(entries: readonly Entry[], group?: { key: string; index: number }) {
    const parent = group ? ["items", group.index] : [];
    return (
      <>
        <ol aria-label={group ? undefined : t.items}>
          {entries.map((entry, index) => {
            const path = [...parent, "items", index];
            const place = { group: group?.key, index };
            const isOpen = selection.key === entry.key;
            const all = problemsUnder(problems, ...path);
            const isNew = isOpen && selection.isNew;
            const due = isNew ? all.filter((problem) => !isAboutBlank(entry.fields, problem)) : all;
            return (
              <li key={entry.key}>
                <Gap {...place} />
                <EntryCard
                  problems={ownProblems(entry, due)}
                  warning={entry.children ? undefined : messageAt(warnings, ...path)}
                  actions={actionsFor(entry, place, entries)}
                  {...{ entry, isOpen, ownAddress, readOnly }}
                >
                  {entry.children && renderList(entry.children, { key: entry.key, index })}
                </EntryCard>
              </li>
            );
          })}
        </ol>
        <Gap group={group?.key} index={entries.length} />
        {group && addButton({ group: group.key, index: entries.length })}
      </>
    );
  }

  function addButton(place: Place) {
    if (readOnly) return null;
    const open = () => setAddingAt(place);
    if (place.group)
      return (
        <Button variant="ghost" size="sm" icon={Plus} onClick={open}>
          {t.addToGroup}
        </Button>
      );
    return (
      <Button id="add-item" icon={Plus} className="mt-1" onClick={open}>
        {t.addItem}
      </Button>
    );
  }

  const end = { index: outline.entries.length };
  return (
    <div>
      {outline.entries.length === 0 ? (
        <div className="mt-2 rounded-xl border border-dashed border-line-strong">
          <EmptyState
            icon={ListPlus}
            title={t.emptyTitle}
            description={t.emptyText}
            action={addButton(end)}
          />
        </div>
      ) : (
        <DragArea outline={outline} onMove={moveTo}>
          {renderList(outline.entries)}
          {addButton(end)}
        </DragArea>
      )}
      <p aria-live="polite" className="sr-only">
        {announcement}
      </p>
      {addingAt && (
        <Palette
          ownAddress={ownAddress}
          inGroup={addingAt.group !== undefined}
          onPick={(item) => add(item, addingAt)}
          onClose={() => setAddingAt(undefined)}
        />
      )}
    </div>
  );
}

/** A group's problems without those of its items, which show their own. */
function ownProblems({ children }: Entry, problems: Problems): Problems {
  if (!children) return problems;
  return problems.flatMap((problem) => {
    if (problem.path[0] !== "items") return problem;
    return children.length === 0 ? { ...problem, path: [] } : [];
  });
}

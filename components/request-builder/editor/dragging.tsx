"use client";

import {
  DndContext,
  DragOverlay,
  PointerSensor,
  useDroppable,
  useSensor,
  useSensors,
  type CollisionDetection,
} from "@dnd-kit/core";
import clsx from "clsx";
import { useId, useState, type ReactNode } from "react";
import { useLocale } from "@/components/i18n/messages";
import { locate, type Outline, type Place } from "../document/outline";
import { itemTitle } from "../items/describe-item";

const START_AFTER_PIXELS = 4;

// The editor announces moves itself, in the user's language and for the keyboard too.
const silent = () => undefined;
const accessibility = {
  announcements: {
    onDragStart: silent,
    onDragOver: silent,
    onDragEnd: silent,
    onDragCancel: silent,
  },
};

interface DragAreaProps {
  outline: Outline;
  onMove: (key: string, to: Place) => void;
  children: ReactNode;
}

/** Entries are dragged by their handles and dropped into the `Gap` nearest to the pointer. */
export function DragArea({ outline, onMove, children }: DragAreaProps) {
  const locale = useLocale();
  const sensors = useSensors(
    useSensor(PointerSensor, { activationConstraint: { distance: START_AFTER_PIXELS } }),
  );
  const [key, setKey] = useState<string>();
  const dragged = key === undefined ? undefined : locate(outline, key);

  const nearestGap: CollisionDetection = ({
    droppableContainers,
    droppableRects,
    pointerCoordinates,
  }) =>
    droppableContainers
      .filter(({ data }) => !dragged?.entry.children || data.current?.group === undefined)
      .map(({ id }) => {
        const { top = Infinity, height = 0 } = droppableRects.get(id) ?? {};
        return { id, distance: Math.abs(top + height / 2 - (pointerCoordinates?.y ?? 0)) };
      })
      .sort((a, b) => a.distance - b.distance);

  function drop(gap: Place | undefined) {
    setKey(undefined);
    if (!dragged || !gap) return;
    const isFurtherDown = gap.group === dragged.group && gap.index > dragged.index;
    onMove(dragged.entry.key, { group: gap.group, index: gap.index - Number(isFurtherDown) });
  }

  return (
    <DndContext
      id={useId()}
      sensors={sensors}
      accessibility={accessibility}
      collisionDetection={nearestGap}
      onDragStart={({ active }) => setKey(String(active.id))}
      onDragCancel={() => drop(undefined)}
      onDragEnd={({ over }) => drop(over?.data.current as Place | undefined)}
    >
      {children}
      <DragOverlay dropAnimation={null}>
        {dragged && (
          <div className="w-max max-w-72 cursor-grabbing truncate rounded-lg border bg-surface px-3 py-2 font-medium shadow-overlay">
            {itemTitle(dragged.entry.fields, locale)}
          </div>
        )}
      </DragOverlay>
    </DndContext>
  );
}

/** The space before an entry, or after the last. */
export function Gap({ group, index }: Place) {
  const { setNodeRef, isOver } = useDroppable({
    id: `${group ?? "top"}/${index}`,
    data: { group, index },
  });
  return (
    <div ref={setNodeRef} className="flex h-2 items-center">
      <div className={clsx("h-0.5 w-full rounded-full", isOver && "bg-accent")} />
    </div>
  );
}

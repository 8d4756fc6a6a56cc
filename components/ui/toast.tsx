"use client";

import { CircleAlert, CircleCheck, X } from "lucide-react";
import { useSyncExternalStore, type ReactNode } from "react";
import { useMessages } from "@/components/i18n/messages";
import { IconButton } from "./button";
import { uiMessages } from "./messages";
import { ErrorText } from "./notice";

interface Toast {
  id: number;
  content: ReactNode;
  failed: boolean;
}

const visibleMs = 5000;
const none: Toast[] = [];
const listeners = new Set<() => void>();
let toasts = none;
let lastId = 0;

function publish(next: Toast[]): void {
  toasts = next;
  for (const listener of listeners) listener();
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

function show(content: ReactNode, failed: boolean): number {
  publish([...toasts.slice(-2), { id: ++lastId, content, failed }]);
  return lastId;
}

function dismiss(id: number): void {
  publish(toasts.filter((shown) => shown.id !== id));
}

/** Confirms that something worked, and goes away by itself. */
export function toast(message: string): void {
  const id = show(message, false);
  setTimeout(() => dismiss(id), visibleMs);
}

/** Reports a failure that has no field to stand at. It stays until it is closed. */
export function toastError(error: unknown): void {
  show(<ErrorText error={error} />, true);
}

export function Toaster() {
  const t = useMessages(uiMessages);
  const shown = useSyncExternalStore(
    subscribe,
    () => toasts,
    () => none,
  );

  return (
    <div
      aria-live="polite"
      className="pointer-events-none fixed inset-x-4 bottom-4 z-50 flex flex-col items-center gap-2 print:hidden"
    >
      {shown.map(({ id, content, failed }) => (
        <div
          key={id}
          className="pointer-events-auto flex max-w-md animate-appear items-center gap-2.5 rounded-xl border bg-surface py-1.5 pr-1.5 pl-3.5 shadow-overlay"
        >
          {failed ? (
            <CircleAlert aria-hidden className="size-4 shrink-0 text-danger" />
          ) : (
            <CircleCheck aria-hidden className="size-4 shrink-0 text-success" />
          )}
          <p className="py-1 wrap-anywhere">{content}</p>
          <IconButton icon={X} label={t.close} onClick={() => dismiss(id)} />
        </div>
      ))}
    </div>
  );
}

"use client";

import { CircleAlert, SearchX, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { useMessages } from "@/components/i18n/messages";
import { statusOf } from "@/components/trpc/problem";
import { Button } from "./button";
import { uiMessages } from "./messages";
import { ErrorText } from "./notice";

interface EmptyStateProps {
  icon: LucideIcon;
  title: string;
  /** What to do next. */
  description?: ReactNode;
  action?: ReactNode;
}

export function EmptyState({ icon: Icon, title, description, action }: EmptyStateProps) {
  return (
    <div className="flex flex-col items-center px-6 py-14 text-center">
      <span className="mb-5 flex size-12 items-center justify-center rounded-2xl bg-accent-soft text-accent-ink ring-8 ring-accent-soft/40">
        <Icon aria-hidden strokeWidth={1.75} className="size-5" />
      </span>
      <p className="text-base font-semibold tracking-tight">{title}</p>
      {description && (
        <p className="mt-1 max-w-sm text-pretty wrap-anywhere text-muted">{description}</p>
      )}
      {action && <div className="mt-5 flex flex-wrap justify-center gap-2">{action}</div>}
    </div>
  );
}

export function LoadingState() {
  const t = useMessages(uiMessages);
  return (
    <div
      role="status"
      aria-busy
      aria-label={t.loading}
      className="flex animate-pulse flex-col gap-5 p-5"
    >
      {["w-1/3", "w-4/5", "w-3/5", "w-2/3"].map((width) => (
        <div key={width} className={`h-4 rounded-md bg-line ${width}`} />
      ))}
    </div>
  );
}

export function ErrorState({ error, onRetry }: { error: unknown; onRetry?: () => unknown }) {
  const t = useMessages(uiMessages);
  const missing = statusOf(error) === 404;
  return (
    <div role="alert">
      <EmptyState
        icon={missing ? SearchX : CircleAlert}
        title={missing ? t.missing : t.failed}
        description={<ErrorText error={error} />}
        action={onRetry && !missing && <Button onClick={() => onRetry()}>{t.retry}</Button>}
      />
    </div>
  );
}

export interface Loadable<Data> {
  data: Data | undefined;
  error: unknown;
  refetch: () => unknown;
}

/** Shows a query's data, or why there is none. A failed refresh keeps what is shown, unless the thing is gone. */
export function QueryState<Data>({
  query,
  children,
}: {
  query: Loadable<Data>;
  children: (data: Data) => ReactNode;
}) {
  if (query.data !== undefined && statusOf(query.error) !== 404) return children(query.data);
  return query.error ? (
    <ErrorState error={query.error} onRetry={query.refetch} />
  ) : (
    <LoadingState />
  );
}

import { ChevronLeft, ChevronRight } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import { useHost } from "../host";
import type { Route } from "../route";
import { buttonClass, type Variant } from "./button";

type LinkProps = ComponentProps<"a"> & { to: Route };

export function Link({ to, ...props }: LinkProps) {
  const { hrefOf, go } = useHost();
  return (
    <a
      href={hrefOf(to)}
      onClick={(event) => {
        if (event.ctrlKey || event.metaKey || event.shiftKey) return;
        event.preventDefault();
        go(to);
      }}
      {...props}
    />
  );
}

export function ButtonLink({ variant, ...props }: LinkProps & { variant?: Variant }) {
  return <Link className={buttonClass(variant)} {...props} />;
}

export function BackLink({ to, children }: LinkProps) {
  return (
    <Link
      to={to}
      className="-my-2 -ml-1.5 flex min-h-11 items-center gap-0.5 self-start rounded-lg pr-2 font-medium wrap-anywhere text-accent-ink"
    >
      <ChevronLeft aria-hidden className="size-5 shrink-0" />
      {children}
    </Link>
  );
}

export function Rows({ children }: { children: ReactNode }) {
  return <ul className="divide-y overflow-clip rounded-2xl border bg-surface">{children}</ul>;
}

interface RowProps {
  to: Route;
  leading?: ReactNode;
  title: ReactNode;
  /** Short lines below the title. */
  children?: ReactNode;
}

export function Row({ to, leading, title, children }: RowProps) {
  return (
    <li>
      <Link
        to={to}
        className="flex items-center gap-3 py-3 pr-2 pl-3.5 hover:bg-subtle focus-visible:rounded-2xl focus-visible:-outline-offset-2"
      >
        {leading}
        <span className="flex min-w-0 flex-1 flex-col items-start gap-0.5 text-sm wrap-anywhere text-muted">
          <span className="line-clamp-3 text-base font-medium text-ink">{title}</span>
          {children}
        </span>
        <ChevronRight aria-hidden className="size-5 shrink-0 text-control" />
      </Link>
    </li>
  );
}

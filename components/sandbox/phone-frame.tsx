import type { ReactNode } from "react";

interface PhoneFrameProps {
  label: string;
  header?: ReactNode;
  footer?: ReactNode;
  /** When it changes, the screen starts afresh and at its top. */
  screenKey?: string;
  children: ReactNode;
}

/** A phone's outline around a screen that scrolls. On a real phone it is only a card. */
export function PhoneFrame({ label, header, footer, screenKey, children }: PhoneFrameProps) {
  return (
    <section
      aria-label={label}
      data-large
      className="mx-auto flex min-h-120 w-full flex-col overflow-clip rounded-2xl border bg-canvas text-base shadow-card sm:h-[min(46rem,calc(100vh-12rem))] sm:w-94 sm:rounded-[2.5rem] sm:border-8 sm:border-line-strong sm:shadow-overlay"
    >
      <div
        aria-hidden
        className="mx-auto my-2.5 h-1.5 w-16 shrink-0 rounded-full bg-line max-sm:hidden"
      />
      {header}
      <div
        key={screenKey}
        tabIndex={0}
        className="relative flex flex-1 flex-col gap-6 overflow-y-auto p-5 pb-6 motion-safe:scroll-smooth focus-visible:-outline-offset-2"
      >
        {children}
      </div>
      {footer}
    </section>
  );
}

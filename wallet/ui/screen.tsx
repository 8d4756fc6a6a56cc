import clsx from "clsx";
import { ChevronDown, type LucideIcon } from "lucide-react";
import { createContext, use, useEffect, useRef, type ReactNode } from "react";
import { tones, type Tone } from "@/components/ui/badge";

/** How the screens fit into the page around them. */
export interface Frame {
  /** Inside the console, the page has a first heading of its own. */
  isEmbedded: boolean;
  /** Called with the heading of each screen that appears. */
  onArrive?: (heading: HTMLElement, title: string) => void;
}

export const FrameContext = createContext<Frame>({ isEmbedded: true });

interface ScreenProps {
  title: string;
  /** A way back, or who is speaking. */
  above?: ReactNode;
  /** Marks an outcome or a dead end. */
  symbol?: { icon: LucideIcon; tone: Tone };
  lead?: ReactNode;
  children?: ReactNode;
}

export function Screen({ title, above, symbol, lead, children }: ScreenProps) {
  const { isEmbedded, onArrive } = use(FrameContext);
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    if (heading.current) onArrive?.(heading.current, title);
  }, [onArrive, title]);
  const Heading = isEmbedded ? "h3" : "h1";

  return (
    <div className="flex flex-col gap-6">
      {above}
      <div className="flex flex-col gap-2 wrap-anywhere">
        {symbol && (
          <span
            className={clsx(
              "mb-2 grid size-14 place-items-center rounded-full",
              tones[symbol.tone],
            )}
          >
            <symbol.icon aria-hidden className="size-7" />
          </span>
        )}
        <Heading
          ref={heading}
          tabIndex={-1}
          className="text-[1.625rem]/8 font-bold tracking-tight text-balance outline-none"
        >
          {title}
        </Heading>
        {lead && <p className="whitespace-pre-line text-muted">{lead}</p>}
      </div>
      {children}
    </div>
  );
}

export function Section({ title, children }: { title: string; children: ReactNode }) {
  const Heading = use(FrameContext).isEmbedded ? "h4" : "h2";
  return (
    <div className="flex flex-col gap-3 wrap-anywhere">
      <Heading className="text-lg/6 font-semibold">{title}</Heading>
      {children}
    </div>
  );
}

export function Disclosure({
  icon: Icon,
  label,
  children,
}: {
  icon: LucideIcon;
  label: string;
  children: ReactNode;
}) {
  return (
    <details className="group rounded-xl border bg-surface">
      <summary className="flex min-h-12 list-none items-center gap-2.5 rounded-xl px-3.5 py-2 font-medium [&::-webkit-details-marker]:hidden">
        <Icon aria-hidden className="size-5 shrink-0 text-muted" />
        <span className="flex-1">{label}</span>
        <ChevronDown aria-hidden className="size-5 shrink-0 text-muted group-open:rotate-180" />
      </summary>
      <div className="flex flex-col gap-3 px-3.5 pt-1 pb-4 wrap-anywhere">{children}</div>
    </details>
  );
}

import { CopyButton } from "@/components/ui/copy-button";

/** Lines for a terminal, with a button that copies them. */
export function Command({ children }: { children: string }) {
  return (
    <div className="mt-2 flex items-start gap-2 rounded-lg bg-subtle py-1.5 pr-1.5 pl-3">
      <pre className="min-w-0 flex-1 py-1.5 text-xs/5 whitespace-pre-wrap wrap-anywhere">
        {children}
      </pre>
      <CopyButton iconOnly value={children} />
    </div>
  );
}

"use client";

import dynamic from "next/dynamic";

// Next sends this file with every page, so what it shows is loaded only when needed.
const ErrorState = dynamic(async () => (await import("@/components/ui/states")).ErrorState);

export default function PageError({ error, reset }: { error: Error; reset: () => void }) {
  return <ErrorState error={error} onRetry={reset} />;
}

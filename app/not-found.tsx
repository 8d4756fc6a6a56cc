"use client";

import dynamic from "next/dynamic";

// Next sends this file with every page, so what it shows is loaded only when needed.
export default dynamic(
  async () => (await import("@/components/shell/not-found-page")).NotFoundPage,
);

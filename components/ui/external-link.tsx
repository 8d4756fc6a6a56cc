"use client";

import { ArrowUpRight } from "lucide-react";
import type { ReactNode } from "react";
import { useMessages } from "@/components/i18n/messages";
import { uiMessages } from "./messages";
import { webUrl } from "./web-url";

/** A link that someone else wrote. Anything but http and https is shown as text. */
export function ExternalLink({ href, children = href }: { href: string; children?: ReactNode }) {
  const t = useMessages(uiMessages);
  const url = webUrl(href);
  if (!url) return <span className="wrap-anywhere">{children}</span>;

  return (
    <a
      href={url}
      title={url}
      target="_blank"
      rel="noopener noreferrer"
      className="relative link wrap-anywhere"
    >
      {children}
      <ArrowUpRight aria-hidden className="ml-0.5 inline size-3.5" />
      <span className="sr-only"> {t.newTab}</span>
    </a>
  );
}

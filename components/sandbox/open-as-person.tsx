"use client";

import { Smartphone } from "lucide-react";
import { useMessages } from "@/components/i18n/messages";
import { useSession } from "@/components/trpc/session";
import { buttonClass, type ButtonLook } from "@/components/ui/button";
import { uiMessages } from "@/components/ui/messages";
import { walletMessages } from "./messages";

interface OpenAsPersonProps extends Pick<ButtonLook, "variant" | "size"> {
  /** The code's link. A viewer gets none. */
  link: string | null | undefined;
}

/** Opens a code in the real wallet. With an external Backbone, codes are for its App instead. */
export function OpenAsPerson({ link, ...look }: OpenAsPersonProps) {
  const t = useMessages(walletMessages);
  const { newTab } = useMessages(uiMessages);
  if (!useSession()?.embeddedBackbone || !link) return null;
  return (
    <a href={link} target="_blank" rel="noreferrer" className={buttonClass(look)}>
      <Smartphone aria-hidden className="size-4" />
      {t.openAsPerson}
      <span className="sr-only"> {newTab}</span>
    </a>
  );
}

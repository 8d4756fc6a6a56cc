"use client";

import { useQuery } from "@tanstack/react-query";
import clsx from "clsx";
import {
  Bus,
  GraduationCap,
  Handshake,
  KeyRound,
  MapPinHouse,
  Newspaper,
  type LucideIcon,
} from "lucide-react";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC } from "@/components/trpc/client";
import { IconTile, type Tint } from "@/components/ui/tint";
import { cardClass } from "@/components/ui/card";
import { formsMessages } from "./messages";
import { starterMessages } from "./starter-messages";
import { starters, type StarterName } from "./starters";
import type { NewForm } from "./use-create-form";

const looks: Record<StarterName, [LucideIcon, Tint]> = {
  enrolment: [GraduationCap, "info"],
  permission: [Bus, "warning"],
  onboarding: [Handshake, "teal"],
  newsletter: [Newspaper, "plum"],
  address: [MapPinHouse, "success"],
  login: [KeyRound, "neutral"],
};

export function StarterGallery({ onPick }: { onPick: (form: NewForm) => void }) {
  const t = useMessages(formsMessages);
  const termsUrl = useQuery(useTRPC().organisation.get.queryOptions()).data?.privacyNoticeUrl;
  const texts = useMessages(starterMessages);
  return (
    <section>
      <h2 className="mb-3 text-[15px] font-semibold tracking-tight">{t.starters}</h2>
      <div className="grid gap-3 sm:grid-cols-2 xl:grid-cols-3">
        {(Object.keys(starters) as StarterName[]).map((name) => {
          const [icon, tint] = looks[name];
          return (
            <button
              key={name}
              type="button"
              className={clsx(
                cardClass,
                "flex items-start gap-3 p-4 text-left transition-colors hover:border-accent",
              )}
              onClick={() =>
                onPick({ name: texts[name], content: starters[name](texts, termsUrl) })
              }
            >
              <IconTile icon={icon} tint={tint} />
              <span>
                <span className="block font-medium wrap-anywhere">{texts[name]}</span>
                <span className="block text-[13px] text-muted">{texts[`${name}Summary`]}</span>
              </span>
            </button>
          );
        })}
      </div>
    </section>
  );
}

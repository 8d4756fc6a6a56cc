"use client";

import clsx from "clsx";
import {
  GraduationCap,
  Handshake,
  KeyRound,
  MapPinHouse,
  Newspaper,
  type LucideIcon,
} from "lucide-react";
import { useMessages } from "@/components/i18n/messages";
import { cardClass } from "@/components/ui/card";
import { formsMessages } from "./messages";
import { starterMessages } from "./starter-messages";
import { starters, type StarterName } from "./starters";
import type { NewForm } from "./use-create-form";

const icons: Record<StarterName, LucideIcon> = {
  enrolment: GraduationCap,
  onboarding: Handshake,
  newsletter: Newspaper,
  address: MapPinHouse,
  login: KeyRound,
};

export function StarterGallery({ onPick }: { onPick: (form: NewForm) => void }) {
  const t = useMessages(formsMessages);
  const texts = useMessages(starterMessages);
  return (
    <section className="mb-9">
      <h2 className="mb-3 font-semibold">{t.starters}</h2>
      <div className="grid grid-cols-2 gap-3 md:grid-cols-3 xl:grid-cols-5">
        {(Object.keys(starters) as StarterName[]).map((name) => {
          const Icon = icons[name];
          return (
            <button
              key={name}
              type="button"
              className={clsx(
                cardClass,
                "flex flex-col items-start p-4 text-left transition-colors hover:border-accent",
              )}
              onClick={() => onPick({ name: texts[name], content: starters[name](texts) })}
            >
              <span className="mb-3 flex size-9 items-center justify-center rounded-lg bg-accent-soft text-accent-ink max-sm:hidden">
                <Icon aria-hidden strokeWidth={1.75} className="size-4.5" />
              </span>
              <span className="font-medium wrap-anywhere">{texts[name]}</span>
              <span className="mt-0.5 text-[13px] text-muted">{texts[`${name}Summary`]}</span>
            </button>
          );
        })}
      </div>
    </section>
  );
}

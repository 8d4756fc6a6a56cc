"use client";

import { useMutation } from "@tanstack/react-query";
import { Upload } from "lucide-react";
import { useRef } from "react";
import { useMessages } from "@/components/i18n/messages";
import { useTRPCClient } from "@/components/trpc/client";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { FormError } from "@/components/ui/notice";
import { messages } from "./messages";
import { resizeLogo } from "./resize-logo";

export function LogoCard({ logoUrl, canEdit }: { logoUrl: string | null; canEdit: boolean }) {
  const t = useMessages(messages);
  const api = useTRPCClient();
  const input = useRef<HTMLInputElement>(null);
  const save = useMutation({
    async mutationFn(file: File | null) {
      const logo =
        file && (await resizeLogo(file).catch(() => Promise.reject(new Error(t.badImage))));
      await api.organisation.saveLogo.mutate({ logo });
    },
  });

  return (
    <Card title={t.logo}>
      <div className="flex flex-col gap-3">
        {logoUrl ? (
          <div className="grid h-36 place-items-center rounded-xl border bg-white p-4">
            <img src={logoUrl} alt={t.logo} className="max-h-28 max-w-full" />
          </div>
        ) : (
          <p className="grid h-36 place-items-center rounded-xl border border-dashed border-line-strong bg-canvas text-muted">
            {t.noLogo}
          </p>
        )}
        {canEdit && (
          <>
            <p className="text-[13px] text-muted">{t.logoText}</p>
            <FormError error={save.error} />
            <div className="flex flex-wrap gap-2">
              <Button
                size="sm"
                icon={Upload}
                loading={save.isPending}
                onClick={() => input.current?.click()}
              >
                {t.chooseLogo}
              </Button>
              {logoUrl && (
                <Button size="sm" variant="ghost" onClick={() => save.mutate(null)}>
                  {t.removeLogo}
                </Button>
              )}
            </div>
            <input
              ref={input}
              hidden
              type="file"
              accept="image/png,image/jpeg,image/webp,image/svg+xml"
              onChange={({ target }) => {
                if (target.files?.[0]) save.mutate(target.files[0]);
                target.value = "";
              }}
            />
          </>
        )}
      </div>
    </Card>
  );
}

"use client";

import { Download, Printer } from "lucide-react";
import { QRCodeCanvas, QRCodeSVG } from "qrcode.react";
import { useRef } from "react";
import { saveFile } from "@/components/content/save-file";
import { useFormat } from "@/components/i18n/format";
import { useMessages } from "@/components/i18n/messages";
import { useSession } from "@/components/trpc/session";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { CopyButton } from "@/components/ui/copy-button";
import { Notice } from "@/components/ui/notice";
import { templateMessages } from "./messages";
import type { Template } from "./template-state";

// Black on white with the standard's quiet zone in either theme, as scanners expect.
const look = { level: "M", marginSize: 4 } as const;
const DOWNLOAD_PIXELS = 1024;

interface CodeProps {
  template: Template;
  name: string;
}

export function CodeCard({ template: { link, state }, name }: CodeProps) {
  const t = useMessages(templateMessages);
  const canvas = useRef<HTMLCanvasElement>(null);
  const download = () => canvas.current?.toBlob((png) => png && saveFile(name, "png", png));

  return (
    <Card>
      <div className="flex flex-col gap-4">
        {state !== "open" && <Notice tone="warning">{t.closed[state]}</Notice>}
        <QRCodeSVG
          value={link}
          role="img"
          aria-label={t.codeFor(name)}
          className="mx-auto h-auto w-full max-w-80 rounded-xl border"
          {...look}
        />
        <QRCodeCanvas ref={canvas} value={link} size={DOWNLOAD_PIXELS} hidden {...look} />
        <div className="flex flex-wrap gap-2 *:[button]:grow">
          <CopyButton size="sm" value={link} label={t.copyLink} />
          <Button size="sm" icon={Download} onClick={download}>
            {t.download}
          </Button>
          <Button size="sm" icon={Printer} onClick={() => window.print()}>
            {t.print}
          </Button>
        </div>
        {useSession()?.embeddedBackbone && (
          <Notice title={t.embeddedTitle}>{t.embeddedText}</Notice>
        )}
      </div>
    </Card>
  );
}

/** What the page becomes on paper. A PIN is never printed beside its code. */
export function PrintSheet({
  template: { link, content, protection, expiresAt },
  name,
}: CodeProps) {
  const t = useMessages(templateMessages);
  const format = useFormat();
  return (
    <div className="hidden flex-col items-center gap-6 pt-16 text-center text-black print:flex">
      <p className="text-4xl font-semibold tracking-tight">{name}</p>
      {"onNewRelationship" in content && (
        <p className="max-w-xl text-lg">{content.onNewRelationship.description}</p>
      )}
      <QRCodeSVG
        value={link}
        role="img"
        aria-label={t.codeFor(name)}
        className="size-[11cm]"
        {...look}
      />
      <p className="text-lg">
        {t.scanHint} {t.secretHint[protection]}
      </p>
      {expiresAt && (
        <p>
          {t.validUntil} {format.date(expiresAt)}
        </p>
      )}
    </div>
  );
}

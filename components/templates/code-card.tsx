"use client";

import { Download, Printer } from "lucide-react";
import { QRCodeCanvas, QRCodeSVG } from "qrcode.react";
import { useRef } from "react";
import { saveFile } from "@/components/content/save-file";
import { ReachNotice } from "@/components/going-live/reach-notice";
import { useMessages } from "@/components/i18n/messages";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { CopyButton } from "@/components/ui/copy-button";
import { Notice } from "@/components/ui/notice";
import { templateMessages } from "./messages";
import type { Template } from "./template-state";

// Black on white with the standard's quiet zone in either theme, as scanners expect.
export const codeLook = { level: "M", marginSize: 4 } as const;
const DOWNLOAD_PIXELS = 1024;

export interface CodeProps {
  template: Template;
  name: string;
}

export function CodeCard({ template: { link, state }, name }: CodeProps) {
  const t = useMessages(templateMessages);
  const canvas = useRef<HTMLCanvasElement>(null);
  const download = () => canvas.current?.toBlob((png) => png && saveFile(name, "png", png));

  if (!link) return <Notice>{t.hidden}</Notice>;
  return (
    <Card>
      <div className="flex flex-col gap-4">
        {state !== "open" && <Notice tone="warning">{t.closed[state]}</Notice>}
        <QRCodeSVG
          value={link}
          role="img"
          aria-label={t.codeFor(name)}
          className="mx-auto h-auto w-full max-w-80 rounded-xl border"
          {...codeLook}
        />
        <QRCodeCanvas ref={canvas} value={link} size={DOWNLOAD_PIXELS} hidden {...codeLook} />
        <div className="flex flex-wrap gap-2 *:[button]:grow">
          <CopyButton size="sm" value={link} label={t.copyLink} />
          <Button size="sm" icon={Download} onClick={download}>
            {t.download}
          </Button>
          <Button size="sm" icon={Printer} onClick={() => window.print()}>
            {t.print}
          </Button>
        </div>
        <ReachNotice />
      </div>
    </Card>
  );
}

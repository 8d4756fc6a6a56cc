"use client";

import { useQuery } from "@tanstack/react-query";
import { QRCodeSVG } from "qrcode.react";
import { useMessages } from "@/components/i18n/messages";
import { useTRPC, type Outputs } from "@/components/trpc/client";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { Notice } from "@/components/ui/notice";
import { PageHeader } from "@/components/ui/page-header";
import { QueryState } from "@/components/ui/states";
import { Command } from "./command";
import { goingLiveMessages } from "./messages";
import { Steps } from "./steps";

type Status = Outputs["goingLive"]["status"];

export function GoingLivePage() {
  const t = useMessages(goingLiveMessages);
  const query = useQuery(useTRPC().goingLive.status.queryOptions());
  return (
    <>
      <PageHeader title={t.title} description={t.description} />
      <QueryState query={query}>
        {(status) =>
          status.isEmbedded ? (
            <Guide {...status} />
          ) : (
            <Notice tone="info" title={t.external}>
              {t.externalText(status.codesUrl)}
            </Notice>
          )
        }
      </QueryState>
    </>
  );
}

function Guide({ reach, codesUrl, trustsProxy, isConsoleSafe }: Status) {
  const t = useMessages(goingLiveMessages);
  const isLive = reach === "everyone";
  const checks = [
    { label: t.checkAddress, isDone: isLive },
    { label: t.checkProxy, isDone: trustsProxy },
    { label: t.checkConsole, isDone: isConsoleSafe },
  ];

  return (
    <div className="max-w-3xl space-y-5">
      <Notice tone={isLive ? "success" : "warning"} title={t.reach[reach]}>
        {t.leadsTo(codesUrl)}
      </Notice>
      {reach === "thisMachine" && (
        <Card title={t.tryTitle}>
          <p>{t.tryText}</p>
          <Command>npm start -- --lan</Command>
        </Card>
      )}
      {!isLive && (
        <Card title={t.liveTitle} description={t.liveText}>
          <Steps />
        </Card>
      )}
      <Card title={t.checks}>
        <ul className="space-y-3">
          {checks.map(({ label, isDone }) => (
            <li key={label} className="flex items-start justify-between gap-4">
              {label}
              <Badge tone={isDone ? "success" : "warning"}>{isDone ? t.done : t.open}</Badge>
            </li>
          ))}
        </ul>
        {isLive && (
          <div className="mt-5 flex flex-wrap items-center gap-4">
            <QRCodeSVG value={codesUrl} size={128} marginSize={2} role="img" title={t.scanLabel} />
            <p className="flex-1 basis-48">{t.scan}</p>
          </div>
        )}
        <p className="mt-5 text-[13px] text-muted">{t.remember}</p>
      </Card>
    </div>
  );
}

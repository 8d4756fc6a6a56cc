"use client";

import { useQuery } from "@tanstack/react-query";
import { QrCode } from "lucide-react";
import { useMessages } from "@/components/i18n/messages";
import { useTemplateName } from "@/components/templates/template-state";
import { useTRPC, useTRPCClient } from "@/components/trpc/client";
import { toastError } from "@/components/ui/toast";
import { Button } from "@/wallet/ui/button";
import { walletMessages } from "./messages";

const RECENT_CODES = 4;

interface CodePickerProps {
  /** The id of the template that the clerk came to try, if any. */
  first: string;
  onPick: (link: string) => void;
}

/** The organisation's newest codes, which a practice person opens without a camera. */
export function CodePicker({ first, onPick }: CodePickerProps) {
  const t = useMessages(walletMessages);
  const trpc = useTRPC();
  const api = useTRPCClient();
  const nameOf = useTemplateName();
  const wanted = useQuery(
    trpc.templates.get.queryOptions({ id: first }, { enabled: first !== "" }),
  );
  const recent = useQuery(trpc.templates.list.queryOptions({}, { enabled: first === "" }));
  const open = recent.data?.items.filter(({ state }) => state === "open") ?? [];
  const codes = wanted.data ? [wanted.data] : open.slice(0, RECENT_CODES);

  function pick(id: string) {
    api.templates.get.query({ id }).then(({ link }) => onPick(link ?? ""), toastError);
  }

  return (
    <div className="flex flex-col gap-2">
      <p className="text-muted">{codes.length > 0 ? t.pickCode : t.noCodes}</p>
      {codes.map((code) => (
        <Button
          key={code.id}
          variant={code.id === first ? "primary" : "secondary"}
          icon={QrCode}
          onClick={() => pick(code.id)}
        >
          {nameOf(code)}
        </Button>
      ))}
    </div>
  );
}

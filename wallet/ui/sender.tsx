import { ShieldCheck } from "lucide-react";
import { useMessages } from "@/components/i18n/messages";
import { Avatar } from "@/components/ui/avatar";
import { ExternalLink } from "@/components/ui/external-link";
import type { Sender } from "../engine/api";
import { commonMessages } from "../messages/common";
import { Disclosure } from "./screen";

export function SenderMark({ sender: { logo, name } }: { sender: Sender }) {
  if (!logo) return <Avatar large name={name} />;
  // On white in both themes, as most logos are drawn for paper.
  return (
    <img
      alt=""
      src={logo}
      className="h-14 max-w-28 min-w-14 shrink-0 rounded-xl border bg-white object-contain p-1"
    />
  );
}

/** Who is asking, which comes before anything else. */
export function Letterhead({ sender }: { sender: Sender }) {
  const t = useMessages(commonMessages);
  return (
    <div className="flex items-center gap-3.5 border-b pb-5">
      <SenderMark sender={sender} />
      <p className="min-w-0 text-lg/6 font-semibold wrap-anywhere">{sender.name ?? t.unnamed}</p>
    </div>
  );
}

export function PrivacyNotice({ sender }: { sender: Sender }) {
  const t = useMessages(commonMessages);
  const { privacyNotice, privacyNoticeUrl, contactDetails } = sender;
  if (!privacyNotice && !privacyNoticeUrl && !contactDetails) return null;
  return (
    <Disclosure icon={ShieldCheck} label={privacyNotice || privacyNoticeUrl ? t.privacy : t.reach}>
      {privacyNotice && <p className="whitespace-pre-line">{privacyNotice}</p>}
      {privacyNoticeUrl && (
        <p>
          <ExternalLink href={privacyNoticeUrl}>{t.privacyLink}</ExternalLink>
        </p>
      )}
      {contactDetails && <p className="whitespace-pre-line text-muted">{contactDetails}</p>}
    </Disclosure>
  );
}

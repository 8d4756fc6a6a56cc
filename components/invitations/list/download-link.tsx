import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { buttonClass, type ButtonLook } from "@/components/ui/button";

interface Props extends Pick<ButtonLook, "variant" | "size"> {
  listId: string;
  file: "letters" | "pins" | "links" | "answers";
  query?: Record<string, string>;
  children: ReactNode;
}

export function DownloadLink({ listId, file, query, children, ...look }: Props) {
  const href = `/console-api/invitations/${listId}/${file}?${new URLSearchParams(query)}`;
  return (
    <a download href={href} className={buttonClass(look)}>
      <Download aria-hidden className="size-4" />
      {children}
    </a>
  );
}

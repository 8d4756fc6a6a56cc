"use client";

import { useQuery } from "@tanstack/react-query";
import { useTRPC } from "@/components/trpc/client";
import { Logo } from "@/components/ui/logo";

/** The organisation's logo and name, in a box of fixed height so that their arrival moves nothing. */
export function Brand() {
  const { data, isPending } = useQuery(useTRPC().organisation.get.queryOptions());
  return (
    <span className="flex h-10 min-w-0 items-center gap-2.5">
      {data?.name ? (
        <>
          {data.logoUrl ? (
            <img
              src={data.logoUrl}
              alt=""
              className="size-9 shrink-0 rounded-lg bg-white object-contain p-1"
            />
          ) : (
            <span
              aria-hidden
              className="flex size-9 shrink-0 items-center justify-center rounded-lg bg-accent-soft text-base font-semibold text-accent-ink"
            >
              {[...data.name][0]}
            </span>
          )}
          <span className="line-clamp-2 text-[15px]/[18px] font-semibold tracking-tight wrap-anywhere">
            {data.name}
          </span>
        </>
      ) : isPending ? (
        <span className="sr-only">Pairline</span>
      ) : (
        <Logo />
      )}
    </span>
  );
}

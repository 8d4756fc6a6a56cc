import { redirect } from "next/navigation";

/** An old address, which opened with the Requests. */
export default async function Page({
  searchParams,
}: {
  searchParams: Promise<Record<string, string>>;
}) {
  redirect(`/mail?${new URLSearchParams({ view: "requests", ...(await searchParams) })}`);
}

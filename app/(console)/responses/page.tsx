import { redirect } from "next/navigation";

/** An old address. Responses are a tab of their form now. */
export default async function Page({
  searchParams,
}: {
  searchParams: Promise<Record<string, string | undefined>>;
}) {
  const { form, template, ...filters } = await searchParams;
  const query = new URLSearchParams(filters as Record<string, string>).toString();
  if (form)
    redirect(`/forms/${encodeURIComponent(form)}?tab=responses&view=table${query && `&${query}`}`);
  redirect(
    template
      ? `/templates/${encodeURIComponent(template)}/responses${query && `?${query}`}`
      : "/forms",
  );
}

import { redirect } from "next/navigation";
import { TemplatesPage } from "@/components/templates/templates-page";

export default async function Page({ searchParams }: { searchParams: Promise<{ form?: string }> }) {
  const { form } = await searchParams;
  if (form) redirect(`/forms/${encodeURIComponent(form)}?tab=share`);
  return <TemplatesPage />;
}

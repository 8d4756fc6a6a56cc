import { TargetPage } from "@/components/webhooks/target-page";

export default async function Page({ params }: { params: Promise<{ id: string }> }) {
  return <TargetPage id={(await params).id} />;
}

import { BuilderPage } from "@/components/request-builder/builder-page";

export default async function Page({ params }: { params: Promise<{ id: string }> }) {
  return <BuilderPage id={(await params).id} />;
}

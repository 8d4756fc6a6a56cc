import { AttributePage } from "@/components/attributes/attribute-page";

export default async function Page({ params }: { params: Promise<{ id: string }> }) {
  return <AttributePage id={(await params).id} />;
}

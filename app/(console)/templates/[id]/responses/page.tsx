import { CodeResponses } from "@/components/responses/code-responses";

export default async function Page({ params }: { params: Promise<{ id: string }> }) {
  return <CodeResponses id={(await params).id} />;
}

import { SendingPage } from "@/components/sendings/sending-page";

export default async function Page({ params }: { params: Promise<{ id: string }> }) {
  return <SendingPage id={(await params).id} />;
}

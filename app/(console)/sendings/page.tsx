import { SendingsPage } from "@/components/sendings/sendings-page";

export default function Page() {
  return <SendingsPage />;
}

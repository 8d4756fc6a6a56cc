import { ResponsesPage } from "@/components/responses/responses-page";

export default function Page() {
  return <ResponsesPage />;
}

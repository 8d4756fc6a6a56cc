import { RetentionPage } from "@/components/privacy/retention-page";

export default function Page() {
  return <RetentionPage />;
}

import { TemplatesPage } from "@/components/templates/templates-page";

export default function Page() {
  return <TemplatesPage />;
}

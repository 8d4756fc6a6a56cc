import { ReferencePage } from "@/components/api-reference/reference-page";

export default function Page() {
  return <ReferencePage />;
}

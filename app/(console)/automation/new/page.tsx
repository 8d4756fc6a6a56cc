import { RulePage } from "@/components/automation/rule-page";

export default function Page() {
  return <RulePage />;
}
